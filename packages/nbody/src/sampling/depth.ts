import type { Model } from "@galmodes/models";

/**
 * A measure of binding energy that runs from 0 at the edge to 1 at the centre. It is linear in ln(ℰ + GM/R), so every
 * decade of a halo gets the same share of it.
 */
interface DepthScale {
  readonly energy: (depth: number) => number;
  /** dℰ/d(depth) */
  readonly slope: (depth: number) => number;
  readonly depth: (energy: number) => number;
}

export function depthScaleOf(model: Model): DepthScale {
  const edge = model.gravity(1);
  const range = Math.log1p(model.potential(0) / edge);
  return {
    energy: (depth) => edge * Math.expm1(range * depth),
    slope: (depth) => edge * range * Math.exp(range * depth),
    depth: (energy) => Math.log1p(energy / edge) / range,
  };
}
