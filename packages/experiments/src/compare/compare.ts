import { IDENTIFYING_OVERLAP, type MatrixOptions, type Mode, type ModeSet } from "@galmodes/matrix";
import { type Continuum, continuumOf, type Model } from "@galmodes/models";
import { type CheckpointStore, planRun, type RunOptions, type RunPlan } from "@galmodes/nbody";
import type { GapMode, GrowingModes } from "@galmodes/response";
import { type CheckedRun, measurementOf, runLength, runWithChecks, workOf } from "../measure/index.ts";
import { isDiscreteLabel, type Starts, startsOf } from "../measure/index.ts";
import { answerOf } from "./answer.ts";
import { type Comparison, comparisonOf } from "./comparison.ts";
import {
  type ExactAnswer,
  exactAnswerOf,
  type ExactSolver,
  exactSolverOf,
  type Fates,
  inBackground,
  requestFor,
} from "./exact-solver.ts";

export interface CompareOptions extends MatrixOptions, RunOptions {
  /**
   * Labels of modes, `tide` or `homologous`. By default each polynomial mode that is identified with one of the order
   * below, then the fastest growing mode and each gap mode, and then `tide`.
   */
  readonly starts?: readonly string[];
  readonly onProgress?: (fraction: number, stage: string) => void;
  readonly abort?: AbortSignal;
  /** A store for each run, by a name that is fit for a file. */
  readonly checkpoints?: (name: string) => CheckpointStore;
}

export type ModeSummary = Omit<Mode, "displacement" | "meanDisplacement" | "density">;

export interface CompareResult {
  /** What was found, in a few sentences. */
  readonly answer: string;
  readonly degree: number;
  readonly comparisons: readonly Comparison[];
  readonly continuum: Continuum;
  /** These two are the linear response's. */
  readonly gapModes: readonly GapMode[];
  /** Null where none was sought, as in an isotropic built-in model. `stability` always seeks them. */
  readonly growing: GrowingModes | null;
  /** The matrix method's. */
  readonly modes: readonly ModeSummary[];
}

/** A poor mode that nobody named is run only to see that the solvers do not contradict one another. */
const BRIEF_PARTICLES = 8192;

type Reporter = (fraction: number) => void;

/** The paper's criterion. At order 1 there is no order below, and only one mode. */
function established({ modes, order }: ModeSet): Mode[] {
  return modes.filter(({ overlap }) => order === 1 || (overlap ?? 0) >= IDENTIFYING_OVERLAP);
}

function usualNames({ basis, modes, discrete }: Starts): string[] {
  // The fastest mode would soon swamp a run from a slower one.
  const followable = discrete().modes.filter(({ label, growth }) => growth === 0 || label === "U1");
  const found = [...(basis === "orbit" ? [] : established(modes())), ...followable];
  return [...found.map(({ label }) => label), "tide"];
}

function summariesOf({ basis, modes, discrete }: Starts, names: readonly string[]): ModeSummary[] {
  const all = [...(basis === "orbit" ? [] : modes().modes), ...(names.some(isDiscreteLabel) ? discrete().modes : [])];
  return all.map(({ displacement, meanDisplacement, density, ...summary }) => summary);
}

/** For each run, the function through which it reports its share of all the work. */
function reportersOf(plans: readonly RunPlan[], names: readonly string[], { onProgress }: CompareOptions): Reporter[] {
  const whole = plans.reduce((sum, plan) => sum + workOf(plan), 0);
  const done = plans.map(() => 0);
  return plans.map((plan, i) => (fraction) => {
    done[i] = (fraction * workOf(plan)) / whole;
    const finished = done.reduce((sum, share) => sum + share);
    onProgress?.(Math.min(1, finished), `${names[i]}: N-body`);
  });
}

/** `compare`, with the linear response from a solver that may work on another thread while the runs are made. */
export async function compareWith(solver: ExactSolver, model: Model, options: CompareOptions): Promise<CompareResult> {
  const { order, basis, degree = 0, starts: named, checkpoints, onProgress, ...runOptions } = options;
  onProgress?.(0, "matrix method");
  const starts = startsOf(model, { order, basis, degree });
  const seekingGapModes = inBackground(solver.gapModes(degree));
  const names = named ?? usualNames(starts);
  const chosen = names.map((name) => starts.find(name));
  const labels = chosen.map(({ displacement }) => displacement.label);
  const modes = summariesOf(starts, names);
  const gapModes = await seekingGapModes;
  // Every run is planned before any is made, so that one past a limit is refused at once.
  const plans = chosen.map(({ displacement }) =>
    planRun(model, displacement, { ...runOptions, until: runLength(model, displacement, options, gapModes) }),
  );

  onProgress?.(0, "linear response");
  const requests = chosen.map((start, i) => requestFor(start, plans[i], named !== undefined));
  const solving = inBackground(
    solver.signals(requests).then((responses) => requests.map((request, i) => exactAnswerOf(request, responses[i]))),
  );
  const withAnswers = (answers: ExactAnswer[]): Promise<Fates> =>
    solver.fates(
      degree,
      requests.map((request, i) => ({ ...request, ...answers[i] })),
    );
  const following = inBackground(solving.then(withAnswers));

  const reporters = reportersOf(plans, labels, options);
  const runs = new Array<CheckedRun>(requests.length);
  // Only the response can say which polynomial modes are poor, so the other starts go first.
  for (const request of requests.toSorted((a, b) => Number(a.mayFold) - Number(b.mayFold))) {
    const i = requests.indexOf(request);
    const { displacement, until, sampleInterval, mayFold } = request;
    const brief = mayFold && (await solving)[i].brief;
    const settings = {
      ...runOptions,
      ...(brief && { particles: runOptions.particles ?? Math.min(BRIEF_PARTICLES, plans[i].particles) }),
      until,
      sampleInterval,
      checkpoints: checkpoints && ((name: string) => checkpoints(`${labels[i]}-${name}`)),
      onProgress: reporters[i],
    };
    runs[i] = await runWithChecks(model, displacement, settings, { refine: !brief });
  }

  // The runs are fitted while the response may still be at work, and again only if it is trusted for less time.
  const measurements = runs.map((run, i) => measurementOf(run, requests[i].displacement.period));
  const [answers, { growing, decays }] = [await solving, await following];
  const comparisons = chosen.map((start, i) => {
    const { trustedUntil } = answers[i].response;
    const isWhole = trustedUntil >= measurements[i].trustedUntil;
    const nbody = isWhole ? measurements[i] : measurementOf(runs[i], start.displacement.period, trustedUntil);
    const truncation: MatrixOptions = { order, basis: isDiscreteLabel(labels[i]) ? "orbit" : basis };
    return comparisonOf(model, { start, truncation, nbody, decay: decays[i], ...answers[i] });
  });
  const result = { degree, comparisons, continuum: continuumOf(model, degree), gapModes, growing, modes };
  return { answer: answerOf(model, result), ...result };
}

/** The main job: starts a simulation from each mode, and judges it against the matrix method and the linear response. */
export function compare(model: Model, options: CompareOptions = {}): Promise<CompareResult> {
  return compareWith(exactSolverOf(model), model, options);
}
