import type { Orbit } from "@galmodes/models";
import type { PotentialBasis } from "./basis.ts";

/** Points from pericentre to apocentre, and the share of the time that each stands for. */
export interface OrbitPath {
  readonly r: Float64Array;
  readonly b: Float64Array;
  readonly cosAngle: Float64Array;
  readonly coordinate: Float64Array;
  readonly share: Float64Array;
}

/** Enough points for the product of the highest harmonic with the last function of the basis; a multiple of four. */
export function pointsFor(orbit: Orbit, basisSize: number, harmonics: number): number {
  const fastest = Math.max(1.2, orbit.atAnomaly(0.7 * Math.PI).angleSlope, orbit.atAnomaly(Math.PI).angleSlope);
  return 4 * Math.ceil((Math.max(basisSize, (harmonics * fastest + basisSize) / 2) + 4) / 4);
}

export function pathOf(orbit: Orbit, points: number, basis: PotentialBasis): OrbitPath {
  const store = new Float64Array(5 * points);
  const [r, b, cosAngle, coordinate, share] = [0, 1, 2, 3, 4].map((k) => store.subarray(k * points, (k + 1) * points));
  for (let k = 0; k < points; k++) {
    const point = orbit.atAnomaly((Math.PI * (k + 0.5)) / points);
    r[k] = point.r;
    b[k] = point.b;
    cosAngle[k] = Math.cos(point.angle);
    coordinate[k] = basis.coordinate(point.r);
    share[k] = point.angleSlope / points;
  }
  return { r, b, cosAngle, coordinate, share };
}

/** ⟨ψ_α cos nθ⟩, for n = 1, 2, … in turn. Four points are taken at a time, which saves three quarters of the stores. */
export function harmonicsOf(path: OrbitPath, basisSize: number, harmonics: number): Float64Array {
  const result = new Float64Array(harmonics * basisSize);
  const psi = new Float64Array(4 * basisSize);
  const cosines = new Float64Array(4 * harmonics);
  for (let k = 0; k < path.share.length; k += 4) {
    for (let lane = 0; lane < 4; lane++) {
      interleavedSeries(path.coordinate[k + lane], 1, psi, lane);
      interleavedSeries(path.cosAngle[k + lane], path.share[k + lane], cosines, lane);
    }
    for (let n = 0, entry = 0; n < cosines.length; n += 4) {
      const c0 = cosines[n];
      const c1 = cosines[n + 1];
      const c2 = cosines[n + 2];
      const c3 = cosines[n + 3];
      for (let i = 0; i < psi.length; i += 4) {
        result[entry++] += c0 * psi[i] + c1 * psi[i + 1] + c2 * psi[i + 2] + c3 * psi[i + 3];
      }
    }
  }
  return result;
}

/** Writes factor · T₁(x), factor · T₂(x), … into every fourth entry. */
function interleavedSeries(x: number, factor: number, out: Float64Array, lane: number): void {
  for (let k = lane, previous = factor, current = factor * x; k < out.length; k += 4) {
    out[k] = current;
    current = 2 * x * current - previous;
    previous = out[k];
  }
}

/** Adds weight · (⟨ψψᵀ⟩ − ⟨ψ⟩⟨ψ⟩ᵀ). Since 2 TᵢTⱼ = Tᵢ₊ⱼ + Tᵢ₋ⱼ, the means of single polynomials give it. */
export function addVariance(packed: Float64Array, path: OrbitPath, size: number, weight: number): void {
  const means = new Float64Array(2 * size + 1).fill(1, 0, 1);
  for (let k = 0; k < path.share.length; k++) addChebyshevSeries(path.coordinate[k], path.share[k], means, 1);
  for (let i = 1, entry = 0; i <= size; i++) {
    for (let j = 1; j <= i; j++) packed[entry++] += weight * ((means[i + j] + means[i - j]) / 2 - means[i] * means[j]);
  }
}

/** Adds factor · T₁(x), factor · T₂(x), … to `sums`, from entry `first` on. With x = cos θ they are the harmonics cos nθ. */
export function addChebyshevSeries(x: number, factor: number, sums: Float64Array, first = 0): void {
  for (let k = first, previous = factor, current = factor * x; k < sums.length; k++) {
    sums[k] += current;
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
}
