import { energyShells, type Model } from "@galmodes/models";
import { BLOCK } from "../kernel/layout.ts";
import { checkOptions } from "../options.ts";
import { depthScaleOf } from "./depth.ts";
import { type SamplePlan, samplerOf } from "./sampler.ts";
import { curveThrough, midpoints, surfaceThrough } from "./tables.ts";

/** The unperturbed orbits of consecutive particles, with one entry for each particle. */
export interface OrbitBlock {
  readonly mass: Float64Array;
  /** ℰ, the binding energy. */
  readonly energy: Float64Array;
  readonly angularMomentum: Float64Array;
  /** Ω, the radial frequency. */
  readonly frequency: Float64Array;
}

const DEPTHS = 48;
const CIRCULARITIES = 24;

/** Ω(ℰ, L) from a table. */
function frequencyTable(model: Model): (energy: number, angularMomentum: number) => number {
  const scale = depthScaleOf(model);
  const depths = midpoints(DEPTHS);
  const shells = depths.map(scale.energy).map(energyShells(model));
  const logCircular = curveThrough(shells.map((shell, i) => Math.log(shell.circularAngularMomentum / (1 - depths[i]))));
  const logFrequency = surfaceThrough(
    shells.map((shell) => midpoints(CIRCULARITIES).map((circularity) => Math.log(shell.orbit(circularity).frequency))),
  );
  return (energy, angularMomentum) => {
    const depth = scale.depth(energy);
    const circularity = angularMomentum / (Math.exp(logCircular(depth)) * (1 - depth));
    return Math.exp(logFrequency(depth, circularity < 1 ? circularity : 1));
  };
}

/** The orbits of the particles that a run with this plan follows, in the run's order. */
export function* sampledOrbits(model: Model, plan: SamplePlan): Generator<OrbitBlock> {
  checkOptions(plan);
  const sample = samplerOf(model, plan);
  const frequencyOf = frequencyTable(model);
  for (let block = 0; block * BLOCK < plan.particles; block++) {
    const count = Math.min(BLOCK, plan.particles - block * BLOCK);
    const [mass, energy, angularMomentum, frequency] = [0, 1, 2, 3].map(() => new Float64Array(count));
    sample(block, (star, i) => {
      mass[i] = star.mass;
      energy[i] = star.energy;
      angularMomentum[i] = star.r * star.tangentialVelocity;
      frequency[i] = frequencyOf(energy[i], angularMomentum[i]);
    });
    yield { mass, energy, angularMomentum, frequency };
  }
}
