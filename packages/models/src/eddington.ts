import { approximate, type Approximation, gaussLegendre, type RealFunction } from "@galmodes/numerics";
import type { Distribution } from "./model.ts";

/** ρ as a function of Ψ, for a density that falls linearly to zero at the edge. */
export interface DensityLaw {
  readonly centralPotential: number;
  /** dρ/dΨ at Ψ = 0. */
  readonly edgeSlope: number;
  /** d²ρ/dΨ² as a function of Ψ. */
  readonly curvature: RealFunction;
}

const EDDINGTON_FACTOR = 1 / (Math.sqrt(8) * Math.PI ** 2);

/** Eddington's formula. With Ψ = ℰ(1 − u²) its integral is √ℰ times a smooth function, which is tabulated on first use. */
export function distributionFromDensity({ centralPotential, edgeSlope, curvature }: DensityLaw): Distribution {
  const tabulate = (): Approximation => {
    const fastCurvature = approximate(curvature, 0, centralPotential, 1e-10).value;
    const { nodes, weights } = gaussLegendre(64);
    const integral = (energy: number): number =>
      nodes.reduce((sum, u, i) => sum + weights[i] * fastCurvature(energy * (1 - u * u)), 0);
    return approximate((energy) => 2 * EDDINGTON_FACTOR * integral(energy), 0, centralPotential, 1e-10);
  };
  let table: Approximation | undefined;
  const smooth = (): Approximation => (table ??= tabulate());
  return {
    edgePower: -0.5,
    singularCoefficient: EDDINGTON_FACTOR * edgeSlope,
    regular: (energy) => Math.sqrt(energy) * smooth().value(energy),
    regularSlope: (energy) => (smooth().value(energy) / 2 + energy * smooth().slope(energy)) / Math.sqrt(energy),
  };
}
