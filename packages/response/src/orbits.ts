import { coreRadius, energyShells, G, type Model, type Orbit } from "@galmodes/models";
import { gaussLegendre, type Quadrature } from "@galmodes/numerics";
import { chebyshevSeries, potentialBasis, type PotentialBasis } from "./basis.ts";
import { energyRule } from "./energies.ts";
import { packedLength } from "./symmetric.ts";

/** How finely the field and the phase space are divided. */
export interface OrbitResolution {
  readonly basisSize: number;
  readonly energies: number;
  readonly angularMomenta: number;
  /** Higher harmonics of the radial frequency are taken to follow the field without delay. */
  readonly harmonics: number;
}

/** Points from pericentre to apocentre, and the share of the time that each stands for. */
export interface OrbitPath {
  readonly r: Float64Array;
  readonly b: Float64Array;
  readonly cosAngle: Float64Array;
  readonly coordinate: Float64Array;
  readonly share: Float64Array;
}

export interface TabulatedOrbit {
  /** Its place in the table. */
  readonly index: number;
  readonly energy: number;
  readonly frequency: number;
  /** The difference in Ω from the neighbouring energies. */
  readonly frequencySpacing: number;
  /** The orbit's share of G F dΓ. */
  readonly weight: number;
  readonly path: OrbitPath;
  /** ψ_αn = ⟨ψ_α cos nθ⟩, for n = 1, 2, … in turn. */
  readonly harmonics: Float64Array;
}

export interface OrbitTable {
  readonly model: Model;
  readonly basis: PotentialBasis;
  readonly orbits: readonly TabulatedOrbit[];
  /** M(0), packed. By Parseval's theorem it is the variance of ψ along the orbits, and so holds every harmonic. */
  readonly staticResponse: Float64Array;
}

/** Samples F dΓ = F (2π)³ 2L dL dℰ / Ω. `edgeScale` is that of `energyRule`. */
export function tabulateOrbits(model: Model, resolution: OrbitResolution, edgeScale: number): OrbitTable {
  const basis = potentialBasis(model, resolution.basisSize);
  const energies = energyRule(model, resolution.energies, edgeScale);
  const circularities = circularityRule(model, resolution.angularMomenta);
  const shells = Array.from(energies.nodes, energyShells(model));
  const grid = shells.map((shell) => Array.from(circularities.nodes, shell.orbit));
  const anomalies = anomaliesFor(grid[0][0], resolution);

  const staticResponse = new Float64Array(packedLength(basis.size));
  const orbits = grid.flatMap((row, i) =>
    row.map((orbit, j): TabulatedOrbit => {
      const { energy, frequency } = orbit;
      const volume = (2 * Math.PI) ** 3 * shells[i].circularAngularMomentum ** 2 * circularities.weights[j];
      const weight = (G * energies.weights[i] * volume) / frequency;
      const [below, above] = [grid[Math.abs(i - 1)][j], grid[Math.min(i + 1, grid.length - 1)][j]];
      const frequencySpacing = Math.abs(above.frequency - below.frequency) / 2;
      const path = pathOf(orbit, anomalies, basis);
      addVariance(staticResponse, path, basis.size, weight);
      const harmonics = harmonicsOf(path, resolution);
      return { index: i * row.length + j, energy, frequency, frequencySpacing, weight, path, harmonics };
    }),
  );
  return { model, basis, orbits, staticResponse };
}

/** A rule for ∫ d(L/L_c)², with nodes in L/L_c that crowd towards the few halo orbits that cross the core. */
function circularityRule(model: Model, count: number): Quadrature {
  const crossing = coreRadius(model);
  const span = Math.hypot(1, crossing) - crossing;
  const { nodes, weights } = gaussLegendre(count, 0, span);
  return {
    nodes: nodes.map((x) => Math.sqrt(x * (x + 2 * crossing))),
    weights: weights.map((weight, j) => 2 * (nodes[j] + crossing) * weight),
  };
}

/** Enough for the highest harmonic on the longest orbit. All orbits use the same, so that errors vary smoothly with ℰ. */
function anomaliesFor(longest: Orbit, { basisSize, harmonics }: OrbitResolution): Float64Array {
  const fastest = Math.max(1.3, longest.atAnomaly(0.7 * Math.PI).angleSlope, longest.atAnomaly(Math.PI).angleSlope);
  const count = Math.max(basisSize, Math.ceil((harmonics * fastest + basisSize) / 2)) + 6;
  return Float64Array.from({ length: count }, (_, k) => (Math.PI * (k + 0.5)) / count);
}

function pathOf(orbit: Orbit, anomalies: Float64Array, basis: PotentialBasis): OrbitPath {
  const count = anomalies.length;
  const store = new Float64Array(5 * count);
  const [r, b, cosAngle, coordinate, share] = [0, 1, 2, 3, 4].map((k) => store.subarray(k * count, (k + 1) * count));
  for (let k = 0; k < count; k++) {
    const point = orbit.atAnomaly(anomalies[k]);
    r[k] = point.r;
    b[k] = point.b;
    cosAngle[k] = Math.cos(point.angle);
    coordinate[k] = basis.coordinate(point.r);
    share[k] = point.angleSlope / count;
  }
  return { r, b, cosAngle, coordinate, share };
}

function harmonicsOf(path: OrbitPath, { basisSize, harmonics }: OrbitResolution): Float64Array {
  const result = new Float64Array(harmonics * basisSize);
  const psi = new Float64Array(basisSize);
  const cosines = new Float64Array(harmonics);
  for (let k = 0; k < path.share.length; k++) {
    chebyshevSeries(path.coordinate[k], 1, psi);
    chebyshevSeries(path.cosAngle[k], path.share[k], cosines);
    for (let n = 0, entry = 0; n < harmonics; n++) {
      const cosine = cosines[n];
      for (let alpha = 0; alpha < basisSize; alpha++) result[entry++] += cosine * psi[alpha];
    }
  }
  return result;
}

/** Since 2 TᵢTⱼ = Tᵢ₊ⱼ + Tᵢ₋ⱼ, the means of single polynomials give those of all products. */
function addVariance(packed: Float64Array, path: OrbitPath, size: number, weight: number): void {
  const means = new Float64Array(2 * size + 1).fill(1, 0, 1);
  const terms = new Float64Array(2 * size);
  for (let k = 0; k < path.share.length; k++) {
    chebyshevSeries(path.coordinate[k], path.share[k], terms);
    for (let i = 0; i < terms.length; i++) means[i + 1] += terms[i];
  }
  for (let i = 1, entry = 0; i <= size; i++) {
    for (let j = 1; j <= i; j++) packed[entry++] += weight * ((means[i + j] + means[i - j]) / 2 - means[i] * means[j]);
  }
}

/** Visits every harmonic n ≥ 1 of every orbit, with its ψ_αn. The vector is reused from call to call. */
export function forEachHarmonic(
  { basis, orbits }: OrbitTable,
  visit: (orbit: TabulatedOrbit, n: number, psi: Float64Array) => void,
): void {
  const psi = new Float64Array(basis.size);
  for (const orbit of orbits) {
    for (let n = 1, entry = 0; entry < orbit.harmonics.length; n++) {
      for (let alpha = 0; alpha < psi.length; alpha++) psi[alpha] = orbit.harmonics[entry++];
      visit(orbit, n, psi);
    }
  }
}
