import { type Displacement, gradientOf } from "@galmodes/models";
import type { OrbitTable, TabulatedOrbit } from "./orbits.ts";
import { addChebyshevSeries } from "./path.ts";
import { solveSymmetric } from "./symmetric.ts";

/** A start, f₁ = F 𝒟χ, as the orbits of a table see it. */
export interface Source {
  /** A(0) */
  readonly field: Float64Array;
  /** (𝒟χ)ₙ */
  readonly harmonic: (orbit: TabulatedOrbit, n: number) => number;
}

export function sourceOf({ model, basis, orbits }: OrbitTable, { generator }: Displacement): Source {
  const gradientAt = gradientOf(generator);
  const gradient = new Float64Array(3);
  const field = new Float64Array(basis.size);
  const harmonics = orbits.map((orbit) => new Float64Array(orbit.harmonics.length / basis.size));
  for (const orbit of orbits) {
    const { r, b, cosAngle, coordinate, share } = orbit.path;
    for (let k = 0; k < r.length; k++) {
      const a = r[k] * r[k];
      const c = 2 * (model.potential(r[k]) - orbit.energy);
      const g = model.gravity(r[k]);
      gradientAt(a, b[k], c, gradient);
      const rate = 2 * b[k] * gradient[0] + (c - g * a) * gradient[1] - 2 * g * b[k] * gradient[2];
      addChebyshevSeries(cosAngle[k], share[k] * rate, harmonics[orbit.index]);
      addChebyshevSeries(coordinate[k], orbit.weight * share[k] * rate, field);
    }
  }
  // Poisson's equation: H A = G ∫ f₁ ψ dΓ.
  const gram = { re: basis.gram.slice(), im: new Float64Array(basis.gram.length) };
  solveSymmetric(gram, { re: field, im: new Float64Array(basis.size) });
  return { field, harmonic: (orbit, n) => harmonics[orbit.index][n - 1] };
}
