import type { MatrixOptions, Mode } from "@galmodes/matrix";
import { type Model, type Signal, unresolvedCentre } from "@galmodes/models";
import { RUN_LIMITS, type RunPlan } from "@galmodes/nbody";
import { type GapMode, type LinearResponse, TRUSTED_ERROR } from "@galmodes/response";
import { decays, type Fit, fitExact, type Window } from "../fit/index.ts";
import type { Measurement, Start } from "../measure/index.ts";
import { significant } from "../text/index.ts";
import type { MatrixClaim } from "./case.ts";
import { judge, type Judgement } from "./judge.ts";
import { isPoorMode } from "./period.ts";

/** The three solvers' answers for one start, and the verdict on them. */
export interface Comparison extends Judgement {
  readonly start: string;
  /** Whether the exact signal of this start fails to ring at the matrix frequency. */
  readonly poorMode: boolean;
  /** For the homologous start this is the estimate of order 1, which the verdict does not use. */
  readonly matrix: MatrixClaim & Pick<Mode, "period" | "overlap">;
  readonly nbody: Measurement;
  readonly response: {
    /** On the window of the run's fit, or on the whole run if that has none. */
    readonly fit: Fit | null;
    /** The error of the signal. */
    readonly error: number;
    readonly trustedUntil: number;
    readonly signal: Signal;
  };
}

/** A signal has left the exact one when it differs by this many times its noise, and by this much of its first value. */
const DEPARTURE = { sigmas: 6, least: 0.02 };

function departureOf({ signal, noise, trustedUntil }: Measurement, exact: LinearResponse): number | undefined {
  let greatestNoise = 0;
  return signal.t.find((t, i) => {
    greatestNoise = Math.max(greatestNoise, noise[i]);
    const allowed =
      DEPARTURE.sigmas * Math.hypot(greatestNoise, Math.min(exact.error, TRUSTED_ERROR)) + DEPARTURE.least;
    return (
      t <= Math.min(trustedUntil, exact.trustedUntil) && Math.abs(signal.value[i] - exact.signal.value[i]) > allowed
    );
  });
}

function remedyFor({ particles, sampling }: RunPlan, factor: number): string {
  if (sampling === "lattice") return `more than ${particles} --particles, a shorter --dt or more --field-terms`;
  const needed = Number((particles * factor ** 2).toPrecision(1));
  return needed > RUN_LIMITS.particles.most
    ? "--sampling lattice"
    : `about ${needed} --particles, or --sampling lattice`;
}

function doubtOf(
  model: Model,
  response: LinearResponse,
  { displacement }: Start,
  { run }: Measurement,
): string | undefined {
  const unresolved = response.trustedUntil < Math.min(run.until - run.sampleInterval, displacement.period);
  const remedy = "it would take a start of lower --order, or a less concentrated model";
  return (
    unresolvedCentre(model) ??
    (unresolved ? `The linear response cannot be resolved for even one period; ${remedy}.` : undefined)
  );
}

/** A decay within half a beat of a gap mode is only the first fall of that beat, and must not pass for all of the story. */
function persistence(exact: Fit | null, gapModes: readonly GapMode[]): string {
  if (!exact || !decays(exact)) return "";
  const near = gapModes.find(({ omega }) => Math.abs(omega - exact.omega) * exact.window[1] < Math.PI);
  return near
    ? ` The window cannot tell it from the undamped mode at ${significant(near.omega)}, so a part may last.`
    : "";
}

export interface Answers {
  readonly start: Start;
  readonly truncation: MatrixOptions;
  /** Its fit ends no later than the response is trusted. */
  readonly nbody: Measurement;
  readonly response: LinearResponse;
  readonly gapModes: readonly GapMode[];
}

export function comparisonOf(model: Model, { start, truncation, nbody, response, gapModes }: Answers): Comparison {
  const { displacement, mode } = start;
  const { signal, error, trustedUntil } = response;
  const exactOn = (window: Window): Fit | null => fitExact(signal, Math.min(error, TRUSTED_ERROR), window);
  const throughout = exactOn([0, trustedUntil]);
  const fit = nbody.fit && nbody.trustedUntil < trustedUntil ? exactOn(nbody.fit.window) : throughout;

  const { omega, period, omegaError, status, overlap, region } = mode;
  const matrix = { omega, period, omegaError, status, overlap, region };
  // A window that noise has cut short can make one mode look like several.
  const tooShort = throughout?.kind !== "beat" && (fit === null || fit.kind === "beat");
  const judgement = judge({
    subject: "the run",
    matrix: displacement.label === mode.label ? matrix : null,
    truncation,
    measured: tooShort ? null : nbody.fit,
    exact: tooShort ? throughout : fit,
    departure: departureOf(nbody, response),
    remedy: (factor) => remedyFor(nbody.run, factor),
    doubt: doubtOf(model, response, start, nbody),
  });
  const poorMode = isPoorMode(matrix, throughout);
  return {
    start: displacement.label,
    ...judgement,
    reason: judgement.reason + (judgement.verdict === "disagree" ? "" : persistence(throughout, gapModes)),
    poorMode,
    matrix,
    nbody,
    response: { fit, error, trustedUntil, signal },
  };
}
