import { continuumOf, coreRadius, type Displacement, energyShells, type Model } from "@galmodes/models";
import type { OrbitResolution } from "./orbits.ts";

export interface Resolution extends OrbitResolution {
  /** A power of two. */
  readonly timeSteps: number;
}

export type Dimension = keyof Resolution;

/** The factor by which each is raised alone, and the smaller one by which all are raised together for a check. */
const NOTCHES: Readonly<Record<Dimension, { alone: number; together: number }>> = {
  energies: { alone: 1.4, together: 1.22 },
  angularMomenta: { alone: 1.35, together: 1.18 },
  basisSize: { alone: 1.3, together: 1.16 },
  harmonics: { alone: 1.35, together: 1.3 },
  timeSteps: { alone: 2, together: 2 },
};

export const DIMENSIONS = Object.keys(NOTCHES) as readonly Dimension[];

export function finerIn(dimension: Dimension, resolution: Resolution): Resolution {
  return { ...resolution, [dimension]: Math.ceil(resolution[dimension] * NOTCHES[dimension].alone) };
}

export function finerInAll(resolution: Resolution): Resolution {
  const raised = DIMENSIONS.map((name): [Dimension, number] => [
    name,
    Math.ceil(resolution[name] * NOTCHES[name].together),
  ]);
  return { ...resolution, ...Object.fromEntries(raised) };
}

/** The work of one solution, in about 10⁹ multiply-adds. A count, so that the result does not depend on the machine. */
export function effortOf({ basisSize, energies, angularMomenta, harmonics, timeSteps }: Resolution): number {
  const pairs = basisSize ** 2 / 2;
  const perOrbit = (harmonics + basisSize) * (0.4 * harmonics * basisSize + 400) + 6 * harmonics * (pairs + 30);
  return (energies * angularMomenta * perOrbit + timeSteps * pairs * (250 + 2 * basisSize)) / 1e9;
}

/** A first guess, which refinement corrects. It is never so fine that it could not be checked within the budget. */
export function firstGuess(
  model: Model,
  { period, generator }: Displacement,
  { until, budget }: { until: number; budget: number },
): Resolution {
  const { lower, upper } = continuumOf(model);
  const edge = energyShells(model)(0);
  const scales = Math.log1p(1 / coreRadius(model) ** 2);
  const degree = Math.max(...generator.map(({ powers }) => powers[0] + powers[1] + powers[2]));
  const omega = Math.max((2 * Math.PI) / period, lower);
  const overtone = omega / lower;
  const harmonics = Math.min(32, 2 + scales ** 2 + overtone * (0.5 + Math.min(degree, 4)));
  // How far the orbits of the edge get out of phase with one another. Where f diverges there, they ring on for long.
  const edgePhase = harmonics * Math.abs(edge.orbit(1).frequency - edge.orbit(0).frequency) * until;
  const edgeNodes =
    Math.min(edgePhase / 5, 2.2 * Math.sqrt(edgePhase)) * (model.distribution.edgePower < 0.5 ? 1 : 0.5);
  const fastest = 3 * omega + Math.min(upper, 1000 / until);
  const timeSteps = 2 ** Math.min(13, Math.max(7, Math.ceil(Math.log2(fastest * until))));
  for (let scale = 1; ; scale *= 0.95) {
    const guess = {
      basisSize: Math.ceil(scale * Math.min(22, 7 + scales + degree / 2 + overtone)),
      energies: Math.ceil(scale * (14 + 8 * scales + Math.min(140, 6.5 * Math.sqrt(omega * until)))),
      angularMomenta: Math.ceil(scale * Math.min(100, 3 + degree / 2 + Math.min(overtone, 12) + edgeNodes)),
      harmonics: Math.ceil(scale * harmonics),
      timeSteps,
    };
    if (effortOf(guess) + effortOf(finerInAll(guess)) < budget) return guess;
  }
}

/** How closely the energies crowd towards the edge: the longer the window, the thinner the layer that still rings. */
export function edgeScaleFor(model: Model, until: number): number {
  return Math.max(1e-3, Math.min(1, (100 / (continuumOf(model).lower * until)) ** 1.3));
}
