import { gradientOf, type Model, type Term } from "@galmodes/models";
import { fieldSplitOf } from "./field/split.ts";
import * as at from "./kernel/layout.ts";
import { slotOf, spanOf, type Workspace } from "./kernel/workspace.ts";
import type { RunPlan } from "./options.ts";
import { samplerOf } from "./sampling/sampler.ts";

/** What fixes the particles at t = 0, apart from the model. */
export interface Seeding {
  readonly generator: readonly Term[];
  readonly plan: RunPlan;
  readonly workspace: Workspace;
}

/** Gives a function that fills a block of zeroed memory with particles, each starting on the x axis of its plane. */
export function seederOf(model: Model, seeding: Seeding, memory: Float64Array): (block: number) => void {
  const sample = samplerOf(model, seeding.plan);
  const sharesAt = fieldSplitOf(model, seeding.plan);
  const gradientAt = gradientOf(seeding.generator);
  const gradient = new Float64Array(3);
  const shares = { displacement: NaN, energy: NaN };
  let sharesEnergy = NaN;

  return (block) => {
    const span = spanOf(seeding.workspace, block);
    sample(block, ({ r, radialVelocity: vx, tangentialVelocity: vy, energy, mass }, i) => {
      if (energy !== sharesEnergy) sharesAt((sharesEnergy = energy), shares);
      gradientAt(r * r, r * vx, vx * vx + vy * vy, gradient);
      // Δx = χ_b x + 2χ_c v and Δv = −(2χ_a x + χ_b v).
      const dx = gradient[1] * r + 2 * gradient[2] * vx;
      const dvx = -2 * gradient[0] * r - gradient[1] * vx;
      const dvy = -gradient[1] * vy;
      const p = slotOf(span, i);
      memory[p + at.X] = r;
      memory[p + at.VX] = vx;
      memory[p + at.VY] = vy;
      memory[p + at.DX] = dx;
      memory[p + at.DY] = 2 * gradient[2] * vy;
      memory[p + at.DVX] = dvx;
      memory[p + at.DVY] = dvy;
      memory[p + at.ENERGY_CHANGE] = vx * dvx + vy * dvy + model.gravity(r) * r * dx;
      memory[p + at.ENERGY_WEIGHT] = mass * shares.energy;
      memory[p + at.DISPLACED_MASS] = mass * shares.displacement;
      memory[p + at.MASS] = mass;
    });
  };
}
