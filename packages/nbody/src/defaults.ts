// What a run chooses for itself. docs/nbody.md has the measurements behind each rule.
import { continuumOf, coreRadius, type Displacement, epicycleFrequency, type Model } from "@galmodes/models";
import type { Integrator, Sampling } from "./options.ts";

export const DEFAULT_SEED = "galmodes";
export const DEFAULT_PERIODS = 5;
const SAMPLES_PER_PERIOD = 32;

/** The numbers by which a model and a start set the resolution of a run. */
export interface Scales {
  readonly period: number;
  /** The highest frequency of the unperturbed motion: that of an orbit in the core, or of a plunge through it. */
  readonly fastest: number;
  /** The lowest radial frequency of any orbit. */
  readonly slowest: number;
  readonly coreRadius: number;
}

export function scalesOf(model: Model, { period }: Displacement): Scales {
  const core = coreRadius(model);
  const plunge = Math.sqrt(2 * model.potential(0)) / core;
  return {
    period,
    fastest: Math.max(epicycleFrequency(model, 0), plunge),
    slowest: continuumOf(model).lower,
    coreRadius: core,
  };
}

/** The largest number up to `most` from a ladder whose rungs divide round times. */
function roundedDown(most: number): number {
  const exponent = Math.floor(Math.log10(most));
  const rungs = [8, 6.25, 5, 4, 3.125, 2.5, 2, 1.6, 1.25, 1].map((rung) => Number(`${rung}e${exponent}`));
  return rungs.find((rung) => rung <= most) ?? most;
}

export function defaultSampleInterval({ period }: Scales): number {
  return roundedDown(period / SAMPLES_PER_PERIOD);
}

export function defaultStep({ fastest }: Scales, integrator: Integrator): number {
  return (integrator === "numerov" ? 0.5 : 0.1) / fastest;
}

/** Beyond this step the orbits in the core are not followed at all. */
export function longestStep({ fastest }: Scales): number {
  return 2.5 / fastest;
}

export function defaultFieldTerms(scales: Scales, sampling: Sampling): number {
  return Math.round((sampling === "lattice" ? 12 : 8) - 2 * Math.log(scales.coreRadius));
}

export function defaultParticles(scales: Scales, until: number): number {
  return until > 10 * scales.period ? 65_536 : 32_768;
}
