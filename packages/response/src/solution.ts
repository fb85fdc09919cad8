import { type Displacement, InputError, JobError, type Model } from "@galmodes/models";
import { evolve } from "./evolve.ts";
import { cardinal } from "./lagrange.ts";
import { tabulateOrbits } from "./orbits.ts";
import { edgeScaleFor, type Resolution } from "./resolution.ts";
import { sourceOf } from "./source.ts";
import { dot, multiply } from "./symmetric.ts";

const STENCIL = Array.from({ length: 12 }, (_, k) => k - 5);

interface Solution {
  readonly signal: number[];
  readonly inertia: number[];
  readonly initialInertia: number;
}

/** The response at one resolution, on a grid of its own that reaches `until`. */
export function solveAt(
  model: Model,
  displacement: Displacement,
  { times, until, resolution }: { times: readonly number[]; until: number; resolution: Resolution },
): Solution {
  const table = tabulateOrbits(model, resolution, edgeScaleFor(model, until));
  const source = sourceOf(table, displacement);
  const probes = [multiply(table.basis.gram, source.field), table.basis.inertia];
  const initial = probes.map((probe) => dot(probe, source.field));
  if (!initial.every((value) => Math.abs(value) > 0)) {
    throw new InputError(`The start ${displacement.label} perturbs neither the field nor the moment of inertia.`);
  }
  const steps = resolution.timeSteps;
  const step = until / (steps - STENCIL.length);
  const [signal, inertia] = evolve(table, source, { step, steps }, probes).map((change, p) =>
    times.map((time) => (time === 0 ? 1 : 1 + interpolate(change, time / step) / initial[p])),
  );
  if (!signal.every(Number.isFinite)) throw new JobError(`The response of ${model.name} ran out of precision.`);
  return { signal, inertia, initialInertia: initial[1] };
}

/** Between the steps of a series that is even in time. */
function interpolate(series: Float64Array, position: number): number {
  const step = Math.floor(position);
  return STENCIL.reduce((sum, k, j) => sum + series[Math.abs(step + k)] * cardinal(STENCIL, j, position - step), 0);
}
