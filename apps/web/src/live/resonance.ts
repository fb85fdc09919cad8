import { energyShells, type Model } from "@galmodes/models";
import { linspace, segmentOf } from "@galmodes/numerics";

/** The harmonic n ≥ 1 of an orbit's radial frequency that lies nearest to ω, and its distance |nΩ − ω| / ω. */
export function resonanceOf(frequency: number, omega: number): { harmonic: number; detuning: number } {
  const harmonic = Math.max(1, Math.round(omega / frequency));
  return { harmonic, detuning: Math.abs(harmonic * frequency - omega) / omega };
}

const ENERGIES = 48;
const CIRCULARITIES = linspace(0, 1, 4);

/** Ω(ℰ, L) to a fraction of a per cent, and fast enough to colour every star by. */
export function frequencyTable(model: Model): (energy: number, angularMomentum: number) => number {
  const energies = linspace(0, 0.99 * (Math.PI / 2), ENERGIES).map((u) => model.potential(0) * Math.sin(u) ** 2);
  const shells = energies.map(energyShells(model));
  const table = shells.map(({ orbit }) => CIRCULARITIES.map((circularity) => orbit(circularity).frequency));
  const between = (knots: number[], x: number, valueAt: (i: number) => number): number => {
    const i = segmentOf(knots, x);
    const part = Math.min(1, Math.max(0, (x - knots[i]) / (knots[i + 1] - knots[i])));
    return (1 - part) * valueAt(i) + part * valueAt(i + 1);
  };
  return (energy, angularMomentum) => {
    const circularity = angularMomentum / between(energies, energy, (i) => shells[i].circularAngularMomentum);
    return between(energies, energy, (i) => between(CIRCULARITIES, circularity, (j) => table[i][j]));
  };
}
