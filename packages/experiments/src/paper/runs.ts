import type { RunPlan } from "@galmodes/nbody";
import type { Fit } from "../fit/index.ts";
import { measure, type MeasureOptions } from "../measure/index.ts";
import type { SolvedModel } from "./solved-model.ts";

/** An N-body run that was seeded with the fundamental of order 4. */
export interface SeededRun {
  readonly xc: number;
  readonly concentration: number;
  readonly fit: Fit | null;
  readonly trustedUntil: number;
  readonly run: RunPlan;
}

export type RunControls = Pick<MeasureOptions, "threads" | "abort" | "onProgress">;

/** `share` is roughly the run's part in the whole cost, for the progress bar. */
const RUNS = [
  { xc: 0.55, share: 1 },
  { xc: 0.4, share: 2 },
  { xc: 0.3, share: 3 },
];

export async function seededRuns(modelAt: (xc: number) => SolvedModel, controls: RunControls): Promise<SeededRun[]> {
  const whole = RUNS.reduce((sum, { share }) => sum + share, 0);
  const runs: SeededRun[] = [];
  let done = 0;
  for (const { xc, share, ...settings } of RUNS) {
    const { model, concentration, fourth } = modelAt(xc);
    const onProgress = (fraction: number): void => controls.onProgress?.((done + fraction * share) / whole);
    const { displacement } = fourth.get("R1");
    const { fit, trustedUntil, run } = await measure(model, displacement, { ...controls, ...settings, onProgress });
    runs.push({ xc, concentration, fit, trustedUntil, run });
    done += share;
  }
  return runs;
}
