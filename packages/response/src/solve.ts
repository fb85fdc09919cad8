import { continuumOf, type Displacement, InputError, type Model, type Signal, structureOf } from "@galmodes/models";
import { refine } from "./refine.ts";
import { firstGuess, type Resolution } from "./resolution.ts";
import { solveAt } from "./solution.ts";

/** The times k · sampleInterval up to `until`, or any rising times from 0 on. */
type Times = { readonly until: number; readonly sampleInterval: number } | { readonly times: readonly number[] };

export type ResponseOptions = Times & {
  /** The error in s at which refining stops; 2e-4 by default. */
  readonly tolerance?: number;
};

/** What a start does in the limit N → ∞. */
export interface LinearResponse {
  /** s(t). It stops short of a window of more than about 150 periods of the slowest orbit. */
  readonly signal: Signal;
  /** I₁(t)/I₁(0) */
  readonly inertia: Signal;
  /** I₁(0)/I, which is 2 for the homologous start. */
  readonly initialInertia: number;
  /** The largest change in s at the last refinement. */
  readonly error: number;
  /** The same for `inertia`. */
  readonly inertiaError: number;
  /** False if the effort allowed ran out before `error` met the tolerance, or before the window's end. */
  readonly converged: boolean;
  /** The last time up to which refining changes s by less than 0.01. */
  readonly trustedUntil: number;
  readonly resolution: Resolution;
}

const DEFAULT_TOLERANCE = 2e-4;
/** A signal is not to be used once refining changes it by more than this. */
export const TRUSTED_ERROR = 0.01;
const MOST_SAMPLES = 200_000;
/** In the units of `effortOf`. */
const BUDGET = 2.5;
const OPENING = { corePhase: 3000, share: 1 / 32, budget: 0.6 };

/** The linear response, at a resolution that it chooses and checks. */
export function solveResponse(model: Model, displacement: Displacement, options: ResponseOptions): LinearResponse {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  if (!(tolerance > 0)) throw new InputError(`The tolerance of the response must be positive, not ${tolerance}.`);
  const asked = sampleTimes(options);
  const reach = reachOf(model);
  const t = asked.filter((time) => time <= reach);
  if (t.length === 0) throw new InputError(`The response of ${model.name} reaches only to t = ${Math.floor(reach)}.`);
  const stretches = stretchesOf(model, t).map(({ times, budget }) => {
    const until = Math.max(times[times.length - 1], displacement.period / 8);
    return refine(firstGuess(model, displacement, { until, budget }), {
      solve: (resolution) => solveAt(model, displacement, { times, until, resolution }),
      distance: (one, other) => largest(gapBetween(one.signal, other.signal)),
      tolerance,
      budget,
    });
  });
  const joined = (part: "signal" | "inertia"): Signal => ({
    t,
    value: stretches.flatMap(({ solution }) => solution[part]),
  });
  const changes = (part: "signal" | "inertia"): number[] =>
    stretches.flatMap(({ solution, coarse }) => gapBetween(solution[part], coarse[part]));

  const error = largest(changes("signal"));
  const spoilt = changes("signal").findIndex((change) => change > TRUSTED_ERROR);
  const { solution, resolution } = stretches[stretches.length - 1];
  return {
    signal: joined("signal"),
    inertia: joined("inertia"),
    initialInertia: solution.initialInertia / structureOf(model).momentOfInertia,
    error,
    inertiaError: largest(changes("inertia")),
    converged: error <= tolerance && t.length === asked.length,
    trustedUntil: t[(spoilt < 0 ? t.length : spoilt) - 1] ?? 0,
    resolution,
  };
}

/** The longest window. The orbits of the edge ring on, the more so where f is large there, and cost ever more to resolve. */
export function reachOf(model: Model): number {
  return (model.distribution.edgePower < 0.5 ? 1000 : 2500) / continuumOf(model).lower;
}

/**
 * No affordable step resolves the core of a concentrated model throughout a long window. None needs to, since the core
 * soon stops ringing, so the opening is solved apart.
 */
function stretchesOf(model: Model, t: readonly number[]): { times: readonly number[]; budget: number }[] {
  const until = t[t.length - 1];
  const { lower, upper } = continuumOf(model);
  const split = t.findIndex((time) => time > OPENING.share * until);
  if (upper * until < OPENING.corePhase || upper < 10 * lower || split <= 0) return [{ times: t, budget: BUDGET }];
  return [
    { times: t.slice(0, split), budget: OPENING.budget },
    { times: t.slice(split), budget: BUDGET - OPENING.budget / 2 },
  ];
}

function gapBetween(one: number[], other: number[]): number[] {
  return one.map((value, k) => Math.abs(value - other[k]));
}

function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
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
