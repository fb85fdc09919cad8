import { coreRadius, energyShells, G, type Model, type Orbit } from "@galmodes/models";
import { gaussLegendre, type Quadrature } from "@galmodes/numerics";
import { potentialBasis, type PotentialBasis } from "./basis.ts";
import { energyRule } from "./energies.ts";
import { addVariance, harmonicsOf, type OrbitPath, pathOf, pointsFor } from "./path.ts";
import { packedLength } from "./symmetric.ts";

/** How finely the field and the phase space are divided. */
export interface OrbitResolution {
  readonly basisSize: number;
  readonly energies: number;
  readonly angularMomenta: number;
  /** Higher harmonics of the radial frequency are taken to follow the field without delay. */
  readonly harmonics: number;
}

export interface TabulatedOrbit {
  /** Its place in the table. */
  readonly index: number;
  readonly energy: number;
  readonly frequency: number;
  /** The difference in Ω from the neighbouring orbits. */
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

/** Orbits this near the edge are treated alike, since the large weights of a finite part would magnify a difference. */
const EDGE_SHELLS = 16;

/** Samples F dΓ = F (2π)³ 2L dL dℰ / Ω. `edgeScale` is that of `energyRule`. */
export function tabulateOrbits(model: Model, resolution: OrbitResolution, edgeScale: number): OrbitTable {
  const basis = potentialBasis(model, resolution.basisSize);
  const energies = energyRule(model, resolution.energies, edgeScale);
  const circularities = circularityRule(coreRadius(model) * Math.sqrt(edgeScale), resolution.angularMomenta);
  const shells = Array.from(energies.nodes, energyShells(model));
  const grid = shells.map((shell) => Array.from(circularities.nodes, shell.orbit));

  const staticResponse = new Float64Array(packedLength(basis.size));
  const orbits = grid.flatMap((row, i) =>
    row.map((orbit, j): TabulatedOrbit => {
      const { energy, frequency } = orbit;
      const volume = (2 * Math.PI) ** 3 * shells[i].circularAngularMomentum ** 2 * circularities.weights[j];
      const weight = (G * energies.weights[i] * volume) / frequency;
      const path = pathOf(
        orbit,
        pointsFor(i < EDGE_SHELLS ? grid[0][j] : orbit, basis.size, resolution.harmonics),
        basis,
      );
      addVariance(staticResponse, path, basis.size, weight);
      const harmonics = harmonicsOf(path, basis.size, resolution.harmonics);
      const frequencySpacing = spacingAt(grid, i, j);
      return { index: i * row.length + j, energy, frequency, frequencySpacing, weight, path, harmonics };
    }),
  );
  return { model, basis, orbits, staticResponse };
}

/** The grid of energies is even about the edge. The few nodes in L are better kept a little longer than the many in ℰ. */
function spacingAt(grid: Orbit[][], i: number, j: number): number {
  const [row, below, above] = [grid[i], grid[Math.abs(i - 1)], grid[Math.min(i + 1, grid.length - 1)]];
  const [inner, outer] = [row[Math.max(j - 1, 0)], row[Math.min(j + 1, row.length - 1)]];
  return Math.hypot(above[j].frequency - below[j].frequency, 0.8 * (outer.frequency - inner.frequency)) / 2;
}

/**
 * A rule for ∫ d(L/L_c)². Its nodes crowd below L/L_c = `crossing`, since nearly radial orbits are the only ones of the
 * halo that cross the core, and the slowest of the edge.
 */
function circularityRule(crossing: number, count: number): Quadrature {
  const span = Math.hypot(1, crossing) - crossing;
  const { nodes, weights } = gaussLegendre(count, 0, span);
  return {
    nodes: nodes.map((x) => Math.sqrt(x * (x + 2 * crossing))),
    weights: weights.map((weight, j) => 2 * (nodes[j] + crossing) * weight),
  };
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
