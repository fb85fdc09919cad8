import type { Displacement, Model, Signal } from "@galmodes/models";
import { planRun, RUN_LIMITS, type RunOptions, type RunPlan } from "@galmodes/nbody";
import { distance, estimate, type Ringing, type Window } from "../fit/index.ts";
import { scatterOf, standardDeviation, studentFactor } from "./statistics.ts";

/** A lattice is checked against one with this fraction of its particles, and so with other energies. */
const THINNER_LATTICE = 0.75;
/** The errors of the step and the field basis do not depend on N, so a lattice of this size shows them. */
const LARGEST_REFINED = 2 ** 18;
const EXTRA_FIELD_TERMS = 4;
const REPLICAS = 8;
/** Replicas are as large as the run up to here. Beyond it they shrink, until together they cost as much as the run. */
const LARGEST_FULL_REPLICA = 2 ** 14;

/** The runs that show a run's errors. `coarse` may be one of `samples`. */
export interface Checks<T> {
  /** The same run with other samples of the particles. */
  readonly samples: readonly T[];
  /** A lattice with the run's step and field basis, and the same lattice with finer ones. */
  readonly coarse: T;
  readonly fine: T;
}

/** The same particles with half the step and a larger field basis. */
export function refinedPlan(plan: RunPlan): RunPlan {
  const fieldTerms = Math.min(RUN_LIMITS.fieldTerms.most, plan.fieldTerms + EXTRA_FIELD_TERMS);
  return { ...plan, dt: plan.dt / 2, fieldTerms };
}

export function planChecks(model: Model, start: Displacement, plan: RunPlan): Checks<RunPlan> {
  const variant = (changes: RunOptions): RunPlan => planRun(model, start, { ...plan, ...changes });
  const seed = `${plan.seed}/check`;
  if (plan.sampling === "lattice") {
    const thinner = Math.round(THINNER_LATTICE * plan.particles);
    const other = variant({ seed, particles: thinner < RUN_LIMITS.particles.least ? 2 * plan.particles : thinner });
    const coarse = other.particles > LARGEST_REFINED ? variant({ seed, particles: LARGEST_REFINED }) : other;
    return { samples: [other], coarse, fine: refinedPlan(coarse) };
  }
  const particles = Math.min(plan.particles, Math.max(LARGEST_FULL_REPLICA, Math.round(plan.particles / REPLICAS)));
  const coarse = variant({ seed, sampling: "lattice", particles: undefined });
  const samples = Array.from({ length: REPLICAS }, (_, i) => variant({ seed: `${seed}/${i + 1}`, particles }));
  return { samples, coarse, fine: refinedPlan(coarse) };
}

export interface Outcome {
  readonly signal: Signal;
  readonly run: RunPlan;
}

/** Independent samples of one size, and the factor that turns their scatter into the error of the run. */
function ensembleOf(main: Outcome, replicas: readonly Outcome[]): { members: Signal[]; scale: number } {
  const ratio = replicas[0].run.particles / main.run.particles;
  const members = [...(ratio === 1 ? [main] : []), ...replicas].map(({ signal }) => signal);
  // Sobol points converge faster than N^(−1/2), so for them this errs on the safe side.
  return { members, scale: Math.sqrt(ratio) };
}

function gapBetween(a: Outcome, b: Outcome): number[] {
  return a.signal.value.map((value, i) => Math.abs(value - b.signal.value[i]));
}

/** The error of s at each time. */
export function noiseOf(main: Outcome, { samples, coarse, fine }: Checks<Outcome>): number[] {
  const { members, scale } = ensembleOf(main, samples);
  const sampling = samples.length === 1 ? gapBetween(main, samples[0]) : scatterOf(members).map((size) => scale * size);
  return gapBetween(coarse, fine).map((gap, i) => Math.hypot(gap, sampling[i]));
}

/** The errors of ω and γ in a window. Undefined if the runs that show them cannot be fitted there. */
export function errorOf(
  main: Outcome,
  { samples, coarse, fine }: Checks<Outcome>,
  window: Window,
): Ringing | undefined {
  // One difference can vanish by chance in ω or in γ, but hardly in both, so each takes the whole distance.
  const shift = (a: Outcome, b: Outcome): number | undefined => {
    const [first, second] = [a, b].map(({ signal }) => estimate(signal, { window }));
    return first && second && distance(first, second);
  };
  const discretisation = shift(coarse, fine);
  if (discretisation === undefined) return undefined;
  const total = (sampling: number): number => Math.hypot(sampling, discretisation);

  if (samples.length === 1) {
    const sampling = shift(main, samples[0]);
    return sampling === undefined ? undefined : { omega: total(sampling), damping: total(sampling) };
  }
  const { members, scale } = ensembleOf(main, samples);
  const fits = members.flatMap((signal) => estimate(signal, { window }) ?? []);
  if (fits.length <= members.length / 2) return undefined;
  const scatter = (part: keyof Ringing): number =>
    scale * studentFactor(fits.length - 1) * standardDeviation(fits.map((fit) => fit[part]));
  return { omega: total(scatter("omega")), damping: total(scatter("damping")) };
}
