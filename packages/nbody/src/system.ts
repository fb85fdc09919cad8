import type { Displacement, Model } from "@galmodes/models";
import { type FieldBasis, fieldBasisOf } from "./field/basis.ts";
import { gravityTable, type RadialMap, radialMapOf } from "./field/radius.ts";
import { numerovFactor, type Pass } from "./integrator.ts";
import { kernelFor } from "./kernel/choose.ts";
import * as at from "./kernel/layout.ts";
import { releaseMemory, takeMemory, vectorModule } from "./kernel/resources.ts";
import { type Span, SUMS_LENGTH, type Workspace, workspaceFor } from "./kernel/workspace.ts";
import type { RunPlan } from "./options.ts";
import { Task } from "./threads/queue.ts";
import { startTeam, threadsFor } from "./threads/team.ts";

/** The particles in memory, and the means to move them. It knows nothing of time. */
export interface ParticleSystem {
  /** The plan, naming the kernel that could be had. */
  readonly plan: RunPlan;
  readonly threads: number;
  readonly memory: Float64Array;
  readonly workspace: Workspace;
  readonly map: RadialMap;
  readonly basis: FieldBasis;
  readonly seed: (firstBlock: number, count: number) => Promise<void> | void;
  /** Moves all particles under the given field, and returns the field that they then make. */
  readonly pass: (pass: Pass, field: readonly number[]) => Promise<number[]>;
  /** Moves one span, on the calling thread. */
  readonly passOver: (span: Span, pass: Pass, field: readonly number[]) => void;
  readonly close: () => Promise<void>;
}

function writeConstants(memory: Float64Array, plan: RunPlan, map: RadialMap): void {
  memory[at.NUMEROV] = numerovFactor(plan);
  memory[at.SOFTENING] = map.softening;
  memory[at.BEND] = map.bend;
  memory[at.OFFSET] = map.offset;
  memory[at.SCALE] = map.scale;
  memory[at.TERMS] = plan.fieldTerms;
  memory[at.ENERGY_MOMENTS] = plan.field === "energy" ? plan.fieldTerms + 1 : 0;
  memory.set(gravityTable(map, at.GRAVITY_CELLS), at.GRAVITY_TABLE);
}

export async function openSystem(
  model: Model,
  { generator }: Displacement,
  options: { plan: RunPlan; threads?: number },
): Promise<ParticleSystem> {
  const threads = threadsFor(options.plan, options.threads);
  const shared = threads > 1;
  const module = options.plan.kernel === "simd" ? await vectorModule(shared) : undefined;
  const plan: RunPlan = { ...options.plan, kernel: module ? "simd" : "plain" };
  const workspace = workspaceFor(plan.particles, threads);
  const machinery = { memory: takeMemory(8 * workspace.length, shared), module };
  const memory = new Float64Array(machinery.memory.buffer, 0, workspace.length);

  const map = radialMapOf(model, numerovFactor(plan));
  const basis = fieldBasisOf(model, map, { terms: plan.fieldTerms, selfCoupling: plan.gravity * numerovFactor(plan) });
  writeConstants(memory, plan, map);
  const kernel = kernelFor(machinery, workspace, 0);
  const team = await startTeam(model, { machinery, seeding: { generator, plan, workspace }, threads });

  const describe = ({ kick, lag, drift }: Pass, field: readonly number[]): void => {
    memory[at.KICK] = kick;
    memory[at.LAG] = lag;
    memory[at.DRIFT] = drift;
    for (let k = 0; k < field.length; k++) memory[at.COEFFICIENTS + k] = plan.gravity * field[k];
  };
  const moments = {
    energy: new Float64Array(plan.fieldTerms + 1),
    displacement: new Float64Array(plan.fieldTerms + 1),
  };
  /** Always in the order of the blocks, so that the threads leave no trace in the sum. */
  const gather = (): void => {
    const [energy, displacement] = [moments.energy.fill(0), moments.displacement.fill(0)];
    for (let block = 0, sums = workspace.sumsAt; block < workspace.blocks; block++, sums += SUMS_LENGTH) {
      for (let k = 0; k < energy.length; k++) {
        energy[k] += memory[sums + k];
        displacement[k] += memory[sums + at.SERIES_LENGTH + k];
      }
    }
  };

  return {
    ...{ plan, threads, memory, workspace, map, basis },
    seed: (first, count) => team.run({ task: Task.seed, first, count }),
    pass: async (pass, field) => {
      describe(pass, field);
      await team.run({ task: Task.pass, first: 0, count: workspace.blocks });
      gather();
      return basis.solve(moments);
    },
    passOver: (span, pass, field) => {
      describe(pass, field);
      kernel(span);
    },
    close: async () => {
      await team.close();
      releaseMemory(machinery.memory, shared);
    },
  };
}
