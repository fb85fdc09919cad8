import { coreRadius, G, type Model } from "@galmodes/models";
import { gaussLegendre } from "@galmodes/numerics";
import { addOuterProduct, packedLength } from "./symmetric.ts";

/** V₁ = Σ A_α ψ_α, where ψ_α is the Chebyshev polynomial T_(α+1) of a coordinate that is linear in ln(r² + r_core²). */
export interface PotentialBasis {
  readonly size: number;
  /** From −1 at the centre to 1 at the edge. */
  readonly coordinate: (r: number) => number;
  /** H_αβ = ∫ ψ_α′ ψ_β′ r² dr, packed. */
  readonly gram: Float64Array;
  /** I₁ = −(2/G) ∫ V₁′ r³ dr is this vector times A. */
  readonly inertia: Float64Array;
}

export function potentialBasis(model: Model, size: number): PotentialBasis {
  const core = coreRadius(model) ** 2;
  const span = Math.log1p(1 / core);
  const coordinate = (r: number): number => (2 * Math.log1p((r * r) / core)) / span - 1;

  const gram = new Float64Array(packedLength(size));
  const inertia = new Float64Array(size);
  const { nodes, weights } = gaussLegendre(2 * size + 24);
  nodes.forEach((node, i) => {
    const r = Math.sqrt(core * Math.expm1(span * node * node));
    const coordinateSlope = (4 * r) / (span * (r * r + core));
    const dr = (4 * node * weights[i]) / coordinateSlope;
    const angle = 2 * Math.acos(node);
    const slopes = inertia.map((_, k) => (coordinateSlope * (k + 1) * Math.sin((k + 1) * angle)) / Math.sin(angle));
    addOuterProduct(gram, slopes, r * r * dr);
    slopes.forEach((slope, k) => (inertia[k] -= (2 / G) * slope * r ** 3 * dr));
  });
  return { size, coordinate, gram, inertia };
}
