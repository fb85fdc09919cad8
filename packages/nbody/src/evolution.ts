import { InputError, JobError, type Signal } from "@galmodes/models";
import { entryPasses, staggerPass, STAND_STILL, stepPass } from "./integrator.ts";
import type { RunPlan } from "./options.ts";
import { stepsPerSample } from "./plan.ts";
import type { ParticleSystem } from "./system.ts";

/** All that changes in a run, apart from its particles. */
export interface RunState {
  steps: number;
  field: readonly number[];
  readonly initialField: readonly number[];
  /** s(t) at the sample times so far. */
  readonly values: number[];
}

/** Blocks that a thread seeds between two chances to stop. */
const SEEDING_BATCH = 64;
/** Far beyond any use, and far enough from overflow for a fit to square it. */
const LARGEST_SIGNAL = 1e100;

/** Seeds the particles and readies them for the first step. `between` is told the fraction done now and then. */
export async function begin(system: ParticleSystem, between?: (fraction: number) => Promise<void>): Promise<RunState> {
  const { blocks } = system.workspace;
  const batch = SEEDING_BATCH * system.threads;
  for (let first = 0; first < blocks; first += batch) {
    await between?.(first / blocks);
    await system.seed(first, Math.min(batch, blocks - first));
  }
  const seededField = await system.pass(STAND_STILL, []);
  let field = seededField;
  for (const pass of entryPasses(system.plan)) field = await system.pass(pass, seededField);
  await system.pass(staggerPass(system.plan), field);
  const strength = system.basis.product(field, field);
  if (!(strength > 0 && Number.isFinite(strength))) {
    throw new InputError("The starting displacement makes no finite perturbed field, so there is no signal to follow.");
  }
  return { steps: 0, field, initialField: field, values: [1] };
}

/** Takes one step, and a sample of s(t) = ∫ V₁′(0) V₁′(t) r² dr / ∫ V₁′(0)² r² dr if one is due. */
export async function step(system: ParticleSystem, state: RunState): Promise<void> {
  const { plan, basis } = system;
  state.field = await system.pass(stepPass(plan), state.field);
  state.steps++;
  if (state.steps % stepsPerSample(plan) !== 0) return;
  const value = basis.product(state.initialField, state.field) / basis.product(state.initialField, state.initialField);
  if (!(Math.abs(value) < LARGEST_SIGNAL)) {
    const time = Number((state.steps * plan.dt).toPrecision(3));
    throw new JobError(
      `The run blew up: its signal passed ${LARGEST_SIGNAL} at t = ${time}. End it sooner, or use more particles or a shorter step.`,
    );
  }
  state.values.push(value);
}

export function signalOf({ sampleInterval }: RunPlan, values: readonly number[]): Signal {
  return { t: values.map((_, k) => k * sampleInterval), value: [...values] };
}
