import type { Model } from "@galmodes/models";
import type { RunPlan } from "../options.ts";
import { equalMassSampler } from "./equal-mass.ts";
import type { LatticePlan } from "./lattice-shape.ts";
import { latticeSampler } from "./lattice.ts";
import type { Sampler } from "./star.ts";

/** What fixes a sample. A lattice is shaped to suit the field. */
export type SamplePlan = LatticePlan & Pick<RunPlan, "sampling" | "seed">;

export function samplerOf(model: Model, plan: SamplePlan): Sampler {
  const { sampling } = plan;
  return sampling === "lattice" ? latticeSampler(model, plan) : equalMassSampler(model, { ...plan, sampling });
}
