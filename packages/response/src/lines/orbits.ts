import {
  anisotropyOf,
  coreRadius,
  energyShells,
  gravitationalConstantOf,
  hasEdge,
  type Model,
  type Orbit,
} from "@galmodes/models";
import { gaussLegendre, type Quadrature } from "@galmodes/numerics";
import { type Crowding, energyRule } from "./energies.ts";

export interface GridShape extends Crowding {
  readonly degree: number;
  readonly energies: number;
  readonly angularMomenta: number;
  /** With a cusp or anisotropy, L/L_max is at least this power of a Gauss node. */
  readonly radialCrowding: number;
}

/** The changes in Ω₁ and Ω₂ from one orbit of the grid to the next. Degree 0 has no use for the second. */
export interface FrequencyStep {
  readonly radial: number;
  readonly azimuthal: number;
}

export interface GridOrbit {
  readonly orbit: Orbit;
  /** The orbit that sets how finely this one is followed. */
  readonly pattern: Orbit;
  /** The orbit's share of 4πG f_ℰ dΓ. */
  readonly energyWeight: number;
  /** Its share of −4πG f_L dΓ. */
  readonly momentumWeight: number;
  readonly alongEnergy: FrequencyStep;
  readonly alongMomentum: FrequencyStep;
}

/** Orbits this near an edge are treated alike, since the large weights of a finite part would magnify a difference. */
const EDGE_SHELLS = 16;

/** Samples dΓ = (2π)³ 2L dL dQ / Ω₁, with f = L^(−2β) f₀(Q) and Q = ℰ − L²/2r_a². */
export function orbitGrid(model: Model, shape: GridShape): GridOrbit[] {
  const { beta, inverseSquareRadius } = anisotropyOf(model);
  const energies = energyRule(model, shape.energies, shape);
  const circularities = circularityRule(model, shape);
  const shells = Array.from(energies.nodes, energyShells(model));
  const grid = shells.map((shell) => Array.from(circularities.nodes, shell.orbit));
  const factor = 4 * Math.PI * gravitationalConstantOf(model) * (2 * Math.PI) ** 3;
  const hasFinitePart = hasEdge(model) && model.distribution.edgePower < 1;
  const stepBetween = (before: Orbit, after: Orbit): FrequencyStep => ({
    radial: (after.frequency - before.frequency) / 2,
    azimuthal: shape.degree === 0 ? 0 : (after.azimuthalFrequency - before.azimuthalFrequency) / 2,
  });

  return grid.flatMap((row, i) =>
    row.map((orbit, j): GridOrbit => {
      const { angularMomentum, frequency } = orbit;
      const area = shells[i].circularAngularMomentum ** 2 * circularities.weights[j];
      const volume = (factor * area) / (frequency * angularMomentum ** (2 * beta));
      const energyWeight = volume * energies.slopeWeights[i];
      const fromPower = beta === 0 ? 0 : (2 * beta * volume * energies.weights[i]) / angularMomentum;
      return {
        orbit,
        pattern: hasFinitePart && i < EDGE_SHELLS ? grid[0][j] : orbit,
        energyWeight,
        momentumWeight: fromPower + angularMomentum * inverseSquareRadius * energyWeight,
        // The grid of energies is even about its first shell.
        alongEnergy: stepBetween(grid[Math.abs(i - 1)][j], grid[Math.min(i + 1, grid.length - 1)][j]),
        alongMomentum: stepBetween(row[Math.max(j - 1, 0)], row[Math.min(j + 1, row.length - 1)]),
      };
    }),
  );
}

/**
 * A rule for ∫ d(L/L_max)². Its nodes crowd towards L = 0, since nearly radial orbits are the only ones of the halo that
 * cross the core, and the slowest of the edge. With a cusp or anisotropy the integrand also has broken powers of L there.
 */
function circularityRule(model: Model, { degree, angularMomenta, edgeScale, radialCrowding }: GridShape): Quadrature {
  if (model.anisotropy || model.cuspSlope !== undefined) {
    const power = Math.max(radialCrowding, 1 / (1 - anisotropyOf(model).beta));
    const { nodes, weights } = gaussLegendre(angularMomenta);
    return {
      nodes: nodes.map((x) => x ** power),
      weights: weights.map((weight, j) => 2 * power * nodes[j] ** (2 * power - 1) * weight),
    };
  }
  const crossing = hasEdge(model) && degree === 0 ? coreRadius(model) * Math.sqrt(edgeScale) : 0;
  const { nodes, weights } = gaussLegendre(angularMomenta, 0, Math.hypot(1, crossing) - crossing);
  return {
    nodes: nodes.map((x) => Math.sqrt(x * (x + 2 * crossing))),
    weights: weights.map((weight, j) => 2 * (nodes[j] + crossing) * weight),
  };
}
