import { InputError } from "@galmodes/models";
import { exitPasses } from "./integrator.ts";
import * as at from "./kernel/layout.ts";
import { lengthOf, slotOf, spanOf, spareSpan } from "./kernel/workspace.ts";
import type { ParticleSystem } from "./system.ts";

const READ = {
  x: at.X,
  y: at.Y,
  vx: at.VX,
  vy: at.VY,
  dx: at.DX,
  dy: at.DY,
  dvx: at.DVX,
  dvy: at.DVY,
  energyChange: at.ENERGY_CHANGE,
  mass: at.MASS,
} as const;

/** x, v, Δx and Δv of particles, each in the fixed plane of its own orbit, with δE and the mass. */
export type Particles = Readonly<Record<keyof typeof READ, Float64Array>>;

/** A range of particles, by default all, or a list of them. */
export type Selection = { readonly first?: number; readonly count?: number } | { readonly indices: ArrayLike<number> };

function indicesOf(selection: Selection, particles: number): ArrayLike<number> {
  if ("indices" in selection) return selection.indices;
  const { first = 0, count = particles - first } = selection;
  return Float64Array.from({ length: Math.min(count, particles + 1) }, (_, i) => first + i);
}

/** Turns a copy of the kernel's variables back into the true ones, a block at a time. The run is not disturbed. */
export function readParticles(system: ParticleSystem, field: readonly number[], selection: Selection): Particles {
  const { memory, workspace, plan } = system;
  const indices = indicesOf(selection, plan.particles);
  const columns = Object.entries(READ).map(([name, offset]) => ({
    name,
    offset,
    values: new Float64Array(indices.length),
  }));
  const all = spanOf(workspace, 0);
  for (let done = 0; done < indices.length; done += at.BLOCK) {
    const spare = spareSpan(workspace, Math.min(at.BLOCK, indices.length - done));
    memory.fill(0, spare.at, spare.at + lengthOf(spare.count));
    for (let i = 0; i < spare.count; i++) {
      const index = indices[done + i];
      if (!(Number.isInteger(index) && index >= 0 && index < plan.particles)) {
        throw new InputError(`There is no particle ${index}. They are numbered from 0 to ${plan.particles - 1}.`);
      }
      const from = slotOf(all, index);
      const to = slotOf(spare, i);
      for (let offset = 0; offset < at.TILE_LENGTH; offset += at.TILE) memory[to + offset] = memory[from + offset];
    }
    for (const pass of exitPasses(plan)) system.passOver(spare, pass, field);
    for (const { offset, values } of columns) {
      for (let i = 0; i < spare.count; i++) values[done + i] = memory[slotOf(spare, i) + offset];
    }
  }
  return Object.fromEntries(columns.map(({ name, values }) => [name, values])) as Particles;
}
