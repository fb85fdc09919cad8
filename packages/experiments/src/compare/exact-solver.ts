// The linear response's whole part in a comparison. Its questions and answers are plain data, which can cross threads.
import { type Displacement, growthOf, type Model } from "@galmodes/models";
import type { RunPlan } from "@galmodes/nbody";
import { type GapMode, gapModesOf, type GrowingModes, type LinearResponse, solveResponses } from "@galmodes/response";
import type { ExactDecay } from "../decay/index.ts";
import { isDiscreteLabel, type Start } from "../measure/index.ts";
import { type Answers, fitResponse } from "./comparison.ts";
import { type DecayOptions, exactDecaysOf, searchForGrowth } from "./exact.ts";
import { isPoorMode } from "./period.ts";

export interface ExactRequest extends Pick<RunPlan, "until" | "sampleInterval"> {
  readonly displacement: Displacement;
  /** The matrix frequency, if the start is offered as a mode. */
  readonly omega?: number;
  /** Whether the start is a polynomial mode that nobody named, which folds into one line if it proves poor. */
  readonly mayFold: boolean;
}

export type ExactAnswer = Pick<Answers, "response" | "throughout" | "brief">;

export interface Fates {
  readonly growing: GrowingModes | null;
  readonly decays: readonly ExactDecay[];
}

export interface ExactSolver {
  readonly gapModes: (degree: number) => Promise<GapMode[]>;
  readonly growing: (degree: number) => Promise<GrowingModes | null>;
  /** Each start's signal over the length of its run. */
  readonly signals: (requests: readonly ExactRequest[]) => Promise<LinearResponse[]>;
  /** What becomes of those signals in the end. */
  readonly fates: (degree: number, solved: readonly (ExactRequest & ExactAnswer)[]) => Promise<Fates>;
}

/** Most polynomial modes prove poor, and their signals are the costliest. This is still a tenth of what a verdict allows. */
const UNNAMED_MODE = { tolerance: 1e-3 };

export function requestFor({ displacement, mode }: Start, plan: RunPlan, isNamed: boolean): ExactRequest {
  const omega = mode?.label === displacement.label ? mode.omega : undefined;
  const mayFold = !isNamed && omega !== undefined && !isDiscreteLabel(displacement.label);
  return { displacement, omega, mayFold, until: plan.until, sampleInterval: plan.sampleInterval };
}

function signalsOf(model: Model, requests: readonly ExactRequest[]): LinearResponse[] {
  return solveResponses(
    model,
    requests.map(({ displacement }) => displacement),
    requests.map(({ until, sampleInterval, mayFold }) => ({ until, sampleInterval, ...(mayFold && UNNAMED_MODE) })),
  );
}

/** The fit is left to the caller, whose thread fits the runs too, so that its code is compiled only once. */
export function exactAnswerOf({ omega, mayFold }: ExactRequest, response: LinearResponse): ExactAnswer {
  const throughout = fitResponse(response);
  return { response, throughout, brief: mayFold && omega !== undefined && isPoorMode({ omega }, throughout) };
}

function fatesOf(model: Model, degree: number, solved: readonly (ExactRequest & ExactAnswer)[]): Fates {
  // Anisotropy, or a table whose f rises outwards, can drive growth that is too slow to show in a signal.
  const mayGrow =
    model.anisotropy !== undefined ||
    model.spec.family === "table" ||
    solved.some(({ displacement, throughout }) => growthOf(displacement) > 0 || throughout?.kind === "growing");
  const growing = mayGrow ? searchForGrowth(model, degree) : null;
  const unstable = (growing?.modes.length ?? 0) > 0;
  const followed = solved.map(({ displacement, response, brief, omega }) => {
    const follow: DecayOptions["follow"] = brief ? "none" : omega === undefined ? "tail" : "fall";
    return { displacement, response, follow, unstable };
  });
  return { growing, decays: exactDecaysOf(model, followed) };
}

/** A failure is met where the promise is awaited, and must not end the process before then. */
export function inBackground<T>(work: Promise<T>): Promise<T> {
  work.catch(() => undefined);
  return work;
}

/** The solver that works on the calling thread. It starts only once the caller waits, so bad input is refused first. */
export function exactSolverOf(model: Model): ExactSolver {
  const later = <T>(work: () => T): Promise<T> => Promise.resolve().then(work);
  return {
    gapModes: (degree) => later(() => gapModesOf(model, { degree })),
    growing: (degree) => later(() => searchForGrowth(model, degree)),
    signals: (requests) => later(() => signalsOf(model, requests)),
    fates: (degree, solved) => later(() => fatesOf(model, degree, solved)),
  };
}
