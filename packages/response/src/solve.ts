import { type Displacement, InputError, JobError, type Model, type Signal, structureOf } from "@galmodes/models";
import { evolve } from "./evolve.ts";
import { cardinal } from "./lagrange.ts";
import { tabulateOrbits } from "./orbits.ts";
import { refine } from "./refine.ts";
import { BUDGET, edgeScaleFor, firstGuess, type Resolution } from "./resolution.ts";
import { sourceOf } from "./source.ts";
import { dot, multiply } from "./symmetric.ts";

/** The times k · sampleInterval up to `until`, or any rising times from 0 on. */
type Times = { readonly until: number; readonly sampleInterval: number } | { readonly times: readonly number[] };

export type ResponseOptions = Times & {
  /** The error in s at which refining stops; 1e-4 by default. */
  readonly tolerance?: number;
};

/** What a start does in the limit N → ∞. */
export interface LinearResponse {
  /** s(t) */
  readonly signal: Signal;
  /** I₁(t)/I₁(0) */
  readonly inertia: Signal;
  /** I₁(0)/I, which is 2 for the homologous start. */
  readonly initialInertia: number;
  /** The largest change in s at the last refinement. */
  readonly error: number;
  /** The same for `inertia`. */
  readonly inertiaError: number;
  /** False if the effort allowed ran out before `error` met the tolerance. */
  readonly converged: boolean;
  /** Until when that change stays below 0.01. Only a window of hundreds of periods outlasts it. */
  readonly trustedUntil: number;
  readonly resolution: Resolution;
}

const DEFAULT_TOLERANCE = 1e-4;
export const TRUSTED_ERROR = 0.01;
const MOST_SAMPLES = 200_000;
const STENCIL = Array.from({ length: 12 }, (_, k) => k - 5);

interface Solution {
  readonly signal: number[];
  readonly inertia: number[];
  readonly initialInertia: number;
}

/** The linear response, at a resolution that it chooses and checks. */
export function solveResponse(model: Model, displacement: Displacement, options: ResponseOptions): LinearResponse {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  if (!(tolerance > 0)) throw new InputError(`The tolerance of the response must be positive, not ${tolerance}.`);
  const t = sampleTimes(options);
  const until = Math.max(t[t.length - 1], displacement.period / 8);
  const { solution, coarse, resolution, error } = refine(firstGuess(model, displacement, until), {
    solve: (resolution) => solveAt(model, displacement, { t, until, resolution }),
    distance: (one, other) => largestDifference(one.signal, other.signal),
    tolerance,
    budget: BUDGET,
  });
  const spoilt = solution.signal.findIndex((value, k) => Math.abs(value - coarse.signal[k]) > TRUSTED_ERROR);
  return {
    signal: { t, value: solution.signal },
    inertia: { t, value: solution.inertia },
    initialInertia: solution.initialInertia / structureOf(model).momentOfInertia,
    error,
    inertiaError: largestDifference(solution.inertia, coarse.inertia),
    converged: error <= tolerance,
    trustedUntil: t[(spoilt < 0 ? t.length : spoilt) - 1] ?? 0,
    resolution,
  };
}

function sampleTimes(options: Times): readonly number[] {
  if ("times" in options) {
    const { times } = options;
    if (times.length > 0 && times.every((time, k) => time >= (times[k - 1] ?? 0) && time < Infinity)) return times;
    throw new InputError("The times of the response must rise, and none may be negative.");
  }
  const { until, sampleInterval } = options;
  if (!(until >= 0 && sampleInterval > 0 && Number.isFinite(until + sampleInterval))) {
    throw new InputError(
      `The response needs a positive length and sample interval, not ${until} and ${sampleInterval}.`,
    );
  }
  const count = Math.floor(until / sampleInterval + 1e-9) + 1;
  if (count > MOST_SAMPLES) {
    throw new InputError(`The response is limited to ${MOST_SAMPLES} samples, not ${count}. Ask for a shorter time.`);
  }
  return Array.from({ length: count }, (_, k) => k * sampleInterval);
}

function solveAt(
  model: Model,
  displacement: Displacement,
  { t, until, resolution }: { t: readonly number[]; until: number; resolution: Resolution },
): Solution {
  const table = tabulateOrbits(model, resolution, edgeScaleFor(model, until));
  const source = sourceOf(table, displacement);
  const probes = [multiply(table.basis.gram, source.field), table.basis.inertia];
  const initial = probes.map((probe) => dot(probe, source.field));
  if (!initial.every((value) => Math.abs(value) > 0)) {
    throw new InputError(`The start ${displacement.label} perturbs neither the field nor the moment of inertia.`);
  }
  const steps = resolution.timeSteps;
  const step = until / (steps - STENCIL.length);
  const [signal, inertia] = evolve(table, source, { step, steps }, probes).map((change, p) =>
    t.map((time) => (time === 0 ? 1 : 1 + interpolate(change, time / step) / initial[p])),
  );
  if (!signal.every(Number.isFinite)) throw new JobError(`The response of ${model.name} ran out of precision.`);
  return { signal, inertia, initialInertia: initial[1] };
}

/** Between the steps of a series that is even in time. */
function interpolate(series: Float64Array, position: number): number {
  const step = Math.floor(position);
  return STENCIL.reduce((sum, k, j) => sum + series[Math.abs(step + k)] * cardinal(STENCIL, j, position - step), 0);
}

function largestDifference(one: number[], other: number[]): number {
  return one.reduce((most, value, k) => Math.max(most, Math.abs(value - other[k])), 0);
}
