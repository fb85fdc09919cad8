import { continuumOf, type Model } from "@galmodes/models";
import { times, type Extended } from "@galmodes/numerics/extended";
import { phaseIntegrals } from "./integrals.ts";
import { climb, type Rung } from "./ladder.ts";
import { labelOf } from "./mode.ts";
import { checkedOptions, type MatrixOptions } from "./options.ts";
import { bestMatch, innerProducts } from "./overlap.ts";
import type { Polynomial } from "./polynomial.ts";
import { virialFrequency } from "./vector-polynomials.ts";

/** Where one mode has got to in one model of a sequence. */
export interface TrackPoint {
  /** Its label in this model. That changes where two modes cross. */
  readonly label: string;
  readonly omega: number;
  /** |I| with the point before; null for the first model. */
  readonly overlap: number | null;
}

/** The modes of a rung as they would be in a model whose stars are `speedUp` times as fast. */
function rescaled({ basis, modes }: Rung, speedUp: number): Rung["modes"] {
  const inNewSpeeds = (coefficients: readonly Extended[], generators: readonly Polynomial[]): Extended[] =>
    generators.map(([{ powers: [, j, k] }], i) => times(coefficients[i], speedUp ** -(j + 2 * k)));
  return modes.map((mode) => ({
    ...mode,
    even: inNewSpeeds(mode.even, basis.even),
    odd: inNewSpeeds(mode.odd, basis.odd),
  }));
}

/**
 * Follows each mode of the first model through the others, by its overlap with the modes of the next, with speeds in
 * units of n₀R. Neighbours must be close, and the higher the order the closer: `overlap` shows whether they were.
 */
export function trackModes(models: readonly Model[], options: MatrixOptions = {}): TrackPoint[][] {
  const { order, basis } = checkedOptions(options);
  let tracks: { rank: number; points: TrackPoint[] }[] = [];
  let before: { rung: Rung; n0: number } | undefined;
  for (const model of models) {
    const { rungs, w } = climb(phaseIntegrals(model, order), { basis, height: order, edge: continuumOf(model).lower });
    const [rung, n0] = [rungs[order - 1], virialFrequency(model)];
    const pointAt = (rank: number, overlap: number | null): TrackPoint => {
      return { label: labelOf(rank), omega: rung.modes[rank].omega, overlap };
    };
    if (before) {
      const carried = rescaled(before.rung, n0 / before.n0);
      const [products, squares] = [rung.modes, carried].map((right) => innerProducts(carried, right, [w, w]));
      tracks = tracks.map(({ rank, points }) => {
        const overlaps = products[rank].map((product) => Math.abs(product) / Math.sqrt(Math.abs(squares[rank][rank])));
        const match = bestMatch(overlaps);
        return { rank: match, points: [...points, pointAt(match, overlaps[match])] };
      });
    } else {
      tracks = rung.modes.map((_, rank) => ({ rank, points: [pointAt(rank, null)] }));
    }
    before = { rung, n0 };
  }
  return tracks.map(({ points }) => points);
}
