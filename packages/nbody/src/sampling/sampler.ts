import type { Model } from "@galmodes/models";
import type { RunPlan } from "../options.ts";
import { equalMassSampler } from "./equal-mass.ts";
import { latticeSampler } from "./lattice.ts";
import type { Sampler } from "./star.ts";

export type SamplePlan = Pick<RunPlan, "particles" | "sampling" | "seed">;

export function samplerOf(model: Model, { particles, sampling, seed }: SamplePlan): Sampler {
  return sampling === "lattice"
    ? latticeSampler(model, { particles, seed })
    : equalMassSampler(model, { particles, sampling, seed });
}
