import { continuumOf, coreRadius, type Displacement, energyShells, type Model } from "@galmodes/models";
import type { OrbitResolution } from "./orbits.ts";

export interface Resolution extends OrbitResolution {
  /** A power of two. */
  readonly timeSteps: number;
}

export type Dimension = keyof Resolution;

/** The factor by which one refinement raises each. */
const NOTCH: Readonly<Record<Dimension, number>> = {
  energies: 1.4,
  basisSize: 1.3,
  harmonics: 1.35,
  angularMomenta: 1.35,
  timeSteps: 2,
};

export const DIMENSIONS = Object.keys(NOTCH) as readonly Dimension[];

export function refined(resolution: Resolution, dimensions: readonly Dimension[]): Resolution {
  const raised = dimensions.map((name): [Dimension, number] => [name, Math.ceil(resolution[name] * NOTCH[name])]);
  return { ...resolution, ...Object.fromEntries(raised) };
}

/** The work of one solution, in about 10⁹ multiply-adds. A count, so that the result does not depend on the machine. */
export function effortOf({ basisSize, energies, angularMomenta, harmonics, timeSteps }: Resolution): number {
  const pairs = basisSize ** 2 / 2;
  const perOrbit = (harmonics + basisSize) * (harmonics * basisSize + 400) + 10 * harmonics * (pairs + 30);
  return (energies * angularMomenta * perOrbit + timeSteps * pairs * (250 + 2 * basisSize)) / 1e9;
}

/** A first guess, which refinement corrects. It is never so fine that it could not be refined within the budget. */
export function firstGuess(model: Model, { period, generator }: Displacement, until: number): Resolution {
  const { lower, upper } = continuumOf(model);
  const edge = energyShells(model)(0);
  const edgeSpread = Math.abs(edge.orbit(1).frequency - edge.orbit(0).frequency);
  const scales = Math.log1p(1 / coreRadius(model) ** 2);
  const degree = Math.max(...generator.map(({ powers }) => powers[0] + powers[1] + powers[2]));
  const omega = Math.max((2 * Math.PI) / period, lower);
  const harmonics = Math.min(24, Math.ceil(3 + 1.5 * scales + (1.5 * omega) / lower));
  const fastest = 3 * omega + Math.min(upper, 1000 / until);
  return {
    basisSize: Math.min(24, Math.ceil(8 + scales + degree / 2)),
    energies: Math.min(200, Math.ceil(12 + 8 * scales + 4 * Math.sqrt(omega * until))),
    angularMomenta: Math.min(16, Math.ceil(4 + (harmonics * edgeSpread * until) / 10)),
    harmonics,
    timeSteps: 2 ** Math.min(13, Math.max(6, Math.ceil(Math.log2(fastest * until)))),
  };
}
