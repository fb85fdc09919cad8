import { findMinimum } from "@galmodes/numerics";
import type { Model } from "./model.ts";
import { energyShells, epicycleFrequency } from "./orbit.ts";

/** The range of the orbits' radial frequencies. Their harmonics carry the continuum on above `upper`. */
export interface Continuum {
  readonly lower: number;
  readonly upper: number;
}

/** The slowest orbits are among the least bound, and the fastest sit at the centre. */
export function continuumOf(model: Model): Continuum {
  const { orbit } = energyShells(model)(0);
  const frequency = (circularity: number): number => orbit(circularity).frequency;
  return { lower: frequency(findMinimum(frequency, 0, 1)), upper: epicycleFrequency(model, 0) };
}
