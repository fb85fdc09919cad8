import { G, type Model } from "@galmodes/models";
import { gaussLegendre } from "@galmodes/numerics";
import { inverse } from "ml-matrix";
import type { RadialMap } from "./radius.ts";

/** The particles' sums against the Chebyshev polynomials T_k(y). */
export interface Moments {
  /** Σ w δE T_k */
  readonly energy: Float64Array;
  /** Σ m Δy T_k */
  readonly displacement: Float64Array;
}

/** The perturbed field V₁′ = Σ A_k u_k, with u_k = T_k(y) dy/dr. */
export interface FieldBasis {
  /** The A_k of the field that the particles make. */
  readonly solve: (moments: Moments) => number[];
  /** ∫ V₁′ V₁′ r² dr between two fields. */
  readonly product: (first: readonly number[], second: readonly number[]) => number;
  /** V₁′(r) */
  readonly valueAt: (field: readonly number[], r: number) => number;
}

function dot(first: readonly number[], second: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}

/**
 * `selfCoupling` is ε = dt²/12 times the factor on self-gravity. Numerov's method is implicit: a true displacement is
 * the kernel's less ε V₁′. Summed over the particles that term is 4ερ V₁′, so it moves into the matrix at no cost.
 */
export function fieldBasisOf(model: Model, map: RadialMap, size: { terms: number; selfCoupling: number }): FieldBasis {
  const { terms, selfCoupling } = size;
  // T_j T_k = (T_(j+k) + T_|j−k|)/2, so each matrix follows from one row of integrals.
  const [plain, coupled, responsive] = [0, 1, 2].map(() => new Float64Array(2 * terms + 1));
  const { nodes, weights } = gaussLegendre(2 * terms + 64, 0, Math.PI);
  nodes.forEach((angle, i) => {
    const { radius, slope } = map.at(Math.cos(angle));
    const volume = weights[i] * Math.sin(angle) * radius ** 2;
    const [density, response] = [model.density(radius), Math.abs(model.densitySlope(radius))];
    for (let k = 0; k <= 2 * terms; k++) {
      const part = volume * Math.cos(k * angle);
      plain[k] += part * slope;
      coupled[k] += part * slope * (1 - 4 * selfCoupling * density);
      responsive[k] += (part / slope) * response;
    }
  });
  const indices = Array.from({ length: terms }, (_, k) => k);
  const matrixOf = (row: Float64Array): number[][] =>
    indices.map((j) => indices.map((k) => (row[j + k] + row[Math.abs(j - k)]) / 2));
  const gram = matrixOf(plain);
  const solver = inverse(matrixOf(coupled)).to2DArray();

  /** Σ w δE ψ_k, where ψ_k = ∫ T_k dy. Mass is conserved, so the constant is free: a mean of zero is the least noisy. */
  const energySource = (energy: Float64Array, k: number): number => {
    const integral = (n: number): number =>
      n === 0 ? 0 : (energy[n] - (responsive[n] / responsive[0]) * energy[0]) / n;
    return k === 0 ? integral(1) : (integral(k + 1) - integral(k - 1)) / 2;
  };
  return {
    solve: ({ energy, displacement }) => {
      const source = indices.map((k) => -G * (energySource(energy, k) + displacement[k]));
      return solver.map((row) => dot(row, source));
    },
    product: (first, second) =>
      dot(
        first,
        gram.map((row) => dot(row, second)),
      ),
    valueAt: (field, r) => {
      if (r >= 1) return 0;
      const { y, slope } = map.ofRadius(r);
      const angle = Math.acos(Math.max(-1, Math.min(1, y)));
      return slope * field.reduce((sum, coefficient, k) => sum + coefficient * Math.cos(k * angle), 0);
    },
  };
}
