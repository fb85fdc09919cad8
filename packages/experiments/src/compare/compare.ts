import { IDENTIFYING_OVERLAP, type Mode, type MatrixOptions, type ModeSet, solveModes } from "@galmodes/matrix";
import { type Continuum, continuumOf, InputError, type Model } from "@galmodes/models";
import { type CheckpointStore, planRun, type RunOptions } from "@galmodes/nbody";
import { type GapMode, gapModesOf, solveResponse } from "@galmodes/response";
import { measure, runLength, startOf } from "../measure/index.ts";
import { type Comparison, comparisonOf } from "./comparison.ts";

export interface CompareOptions extends MatrixOptions, RunOptions {
  /** Labels of modes, or `homologous`. By default every mode that is identified with one of the order below. */
  readonly starts?: readonly string[];
  readonly onProgress?: (fraction: number, stage: string) => void;
  readonly abort?: AbortSignal;
  /** A store for each run, by a name that is fit for a file. */
  readonly checkpoints?: (name: string) => CheckpointStore;
}

export type ModeSummary = Omit<Mode, "displacement" | "meanDisplacement">;

export interface CompareResult {
  readonly comparisons: readonly Comparison[];
  readonly continuum: Continuum;
  readonly gapModes: readonly GapMode[];
  readonly modes: readonly ModeSummary[];
}

/** The share of a start's work that the response takes, roughly. */
const RESPONSE_SHARE = 0.2;

/** The paper's criterion. At order 1 there is no order below, and only one mode. */
function establishedLabels({ modes, order }: ModeSet): string[] {
  const labels = modes
    .filter(({ overlap }) => order === 1 || (overlap ?? 0) >= IDENTIFYING_OVERLAP)
    .map(({ label }) => label);
  if (labels.length > 0) return labels;
  throw new InputError(
    `No mode of order ${order} overlaps one of the order below. Name one with --start, or change --order.`,
  );
}

/** The main job: seeds a simulation with each mode, and judges it against the matrix method and the linear response. */
export async function compare(model: Model, options: CompareOptions = {}): Promise<CompareResult> {
  const { order, basis, starts, onProgress, checkpoints, ...runOptions } = options;
  onProgress?.(0, "matrix method");
  const modes = solveModes(model, { order, basis });
  const chosen = (starts ?? establishedLabels(modes)).map((name) => startOf(model, name, () => modes));
  const gapModes = gapModesOf(model);
  // Every run is planned before any is made, so that one past a limit is refused at once.
  const jobs = chosen.map((start) => {
    const until = runLength(model, start.displacement, options, gapModes);
    const plan = planRun(model, start.displacement, { ...runOptions, until });
    return { start, plan, cost: (plan.particles * plan.until) / plan.dt };
  });
  const whole = jobs.reduce((sum, { cost }) => sum + cost, 0);

  const comparisons: Comparison[] = [];
  let spent = 0;
  for (const { start, plan, cost } of jobs) {
    const { displacement } = start;
    const { label } = displacement;
    const { until, sampleInterval } = plan;
    const report = (fraction: number, stage: string): void =>
      onProgress?.((spent + fraction * cost) / whole, `${label}: ${stage}`);
    report(0, "linear response");
    const response = solveResponse(model, displacement, { until, sampleInterval });
    const nbody = await measure(model, displacement, {
      ...runOptions,
      until,
      fitUntil: response.trustedUntil,
      checkpoints: checkpoints && ((name) => checkpoints(`${label}-${name}`)),
      onProgress: (fraction) => report(RESPONSE_SHARE + (1 - RESPONSE_SHARE) * fraction, "N-body"),
    });
    comparisons.push(comparisonOf(model, { start, truncation: { order, basis }, nbody, response, gapModes }));
    spent += cost;
  }
  return { comparisons, continuum: continuumOf(model), gapModes, modes: modes.modes.map(summaryOf) };
}

function summaryOf({ displacement, meanDisplacement, ...summary }: Mode): ModeSummary {
  return summary;
}
