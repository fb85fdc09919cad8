import type { Model, Orbit, Term, Track } from "@galmodes/models";
import type { RealFunction } from "@galmodes/numerics";
import type { Workspace } from "../sums/workspace.ts";

/** A further function on the orbits whose harmonics are wanted: 𝒟χ of a generator χ, or a potential U(r). */
export type Column = { readonly generator: readonly Term[] } | { readonly potential: RealFunction };

type Room = "terms" | "powers" | "termSums";

export interface ColumnSet {
  /** What the writer needs in its workspace. */
  readonly room: Record<Room, number>;
  /** Gives a function that writes the columns at the points of an orbit, into a row of `out` for each point. */
  readonly writerIn: (
    space: Workspace<Room>,
    out: { values: Float64Array; stride: number },
  ) => (orbit: Orbit, track: Track, points: number) => void;
}

/** a = r², b = x·v, c = v² and g = V₀′/r. */
const VARIABLES = 4;

type Monomial = readonly [coefficient: number, a: number, b: number, c: number, g: number];

/** 𝒟χ = 2b χ_a + (c − g a) χ_b − 2g b χ_c, the rate of change along an orbit. */
function rateOf(generator: readonly Term[]): Monomial[] {
  const monomials = generator.flatMap(({ powers: [i, j, k], coefficient }): Monomial[] => [
    [2 * i * coefficient, i - 1, j + 1, k, 0],
    [j * coefficient, i, j - 1, k + 1, 0],
    [-j * coefficient, i + 1, j - 1, k, 1],
    [-2 * k * coefficient, i, j + 1, k - 1, 1],
  ]);
  const merged = new Map<string, Monomial>();
  for (const [coefficient, ...powers] of monomials) {
    if (coefficient !== 0) merged.set(powers.join(), [coefficient + (merged.get(powers.join())?.[0] ?? 0), ...powers]);
  }
  return [...merged.values()];
}

export function columnsOn(model: Model, columns: readonly Column[], mostPoints: number): ColumnSet {
  const rates = columns.map((column) => ("generator" in column ? rateOf(column.generator) : []));
  const monomials = rates.flat();
  const highest = monomials.reduce((most, [, ...powers]) => Math.max(most, ...powers), 1);
  // The rows of the powers hold each variable in turn.
  const listed = monomials.flatMap(([coefficient, ...powers]) => [
    coefficient,
    ...powers.map((power, variable) => VARIABLES * power + variable),
  ]);
  const room = { terms: listed.length, powers: VARIABLES * (highest + 1) * mostPoints, termSums: mostPoints };

  const writerIn: ColumnSet["writerIn"] = ({ sums, terms, powers, termSums }, { values, stride }) => {
    terms.set(listed);
    const writePowers = ({ energy }: Orbit, { r, b }: Track, points: number): void => {
      for (let k = 0, at = VARIABLES * points; k < points; k++, at++) {
        powers[at] = r[k] * r[k];
        powers[at + points] = b[k];
        powers[at + 2 * points] = 2 * (model.potential(r[k]) - energy);
        powers[at + 3 * points] = model.gravity(r[k]);
      }
      sums.writePowers(powers.byteOffset, highest, VARIABLES * points);
    };
    return (orbit, track, points) => {
      if (monomials.length > 0) writePowers(orbit, track, points);
      for (let c = 0, first = terms.byteOffset; c < columns.length; c++) {
        const column = columns[c];
        if ("potential" in column) {
          for (let k = 0; k < points; k++) values[k * stride + c] = column.potential(track.r[k]);
          continue;
        }
        const { length } = rates[c];
        const to = values.byteOffset + 8 * c;
        sums.writeSumOfTerms(to, 8 * stride, first, length, powers.byteOffset, termSums.byteOffset, points);
        first += 8 * (VARIABLES + 1) * length;
      }
    };
  };
  return { room, writerIn };
}
