import { cardinal } from "./lagrange.ts";
import { forEachHarmonic, type OrbitTable } from "./orbits.ts";
import { addOuterProduct } from "./symmetric.ts";

/** Harmonics above this multiple of the highest ω are far from resonance, and a few stand-ins carry them all. */
const FAR = 1.9;
const STAND_INS = 6;

/** M(ω) = G ∫ F Σ 2ν²/(ν² − ω²) ψₙ ψₙᵀ dΓ with ν = nΩ, packed, for 0 ≤ ω ≤ `top`, which is below every ν. */
export function responseMatrix(table: OrbitTable, top: number): (omega: number) => Float64Array {
  // The resonant factor is smooth in 1/ν², and is interpolated between Chebyshev points of it.
  const knots = Float64Array.from(
    { length: STAND_INS },
    (_, k) => (Math.sin((Math.PI * (k + 0.5)) / (2 * STAND_INS)) / (FAR * top)) ** 2,
  );
  const far = Array.from(knots, () => new Float64Array(table.staticResponse.length));
  const near: { inverseSquare: number; weight: number; psi: Float64Array }[] = [];
  forEachHarmonic(table, ({ frequency, weight }, n, psi) => {
    const inverseSquare = 1 / (n * frequency) ** 2;
    if (n * frequency < FAR * top) near.push({ inverseSquare, weight, psi: psi.slice() });
    else for (let k = 0; k < STAND_INS; k++) addOuterProduct(far[k], psi, weight * cardinal(knots, k, inverseSquare));
  });

  return (omega) => {
    const aboveStatic = (inverseSquare: number): number => 2 / (1 - omega * omega * inverseSquare) - 2;
    const response = table.staticResponse.slice();
    for (const line of near) addOuterProduct(response, line.psi, line.weight * aboveStatic(line.inverseSquare));
    far.forEach((matrix, k) => {
      const factor = aboveStatic(knots[k]);
      for (let entry = 0; entry < matrix.length; entry++) response[entry] += factor * matrix[entry];
    });
    return response;
  };
}
