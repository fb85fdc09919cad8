import { JobError } from "@galmodes/models";
import { findRoot } from "@galmodes/numerics";
import { inversePivotsOf } from "../sums/systems.ts";

/** A real symmetric matrix, packed, that depends on one number. */
export interface Family {
  readonly size: number;
  readonly at: (x: number) => Float64Array;
}

/** One member of a family. */
export interface Inertia {
  readonly x: number;
  /** How many of its eigenvalues are negative, which by Sylvester's law is how many of its pivots are. */
  readonly negatives: number;
  readonly determinant: number;
}

/** Roots that are closer than this share of their size count as one of several eigenvalues. */
const COINCIDENT = 1e-9;
/** The determinant is rounded to this share of its size, which ends a search before it chases round-off. */
const ROUNDING = 1e-11;
/** A pivot of exactly zero leaves no number after it. The member is then taken from so much further on. */
const NUDGES = [0, 1e-13, 1e-11];

export function inertiaOf({ size, at }: Family, x: number): Inertia {
  for (const nudge of NUDGES) {
    const inverses = inversePivotsOf({ re: at(x + nudge * (x || 1)) }, size).map(({ re }) => re);
    if (!inverses.every(Number.isFinite)) continue;
    const determinant = inverses.reduce((product, inverse) => product / inverse, 1);
    return { x, negatives: inverses.filter((inverse) => inverse < 0).length, determinant };
  }
  throw new JobError("The response of this model ran out of precision in the search for its modes.");
}

/** Where between two members an eigenvalue passes through zero, in order. Two that pass in opposite senses go unseen. */
export function crossingsBetween(family: Family, from: Inertia, to: Inertia): number[] {
  const count = Math.abs(to.negatives - from.negatives);
  if (count === 0) return [];
  if (count === 1) {
    const unit = ROUNDING * Math.min(Math.abs(from.determinant), Math.abs(to.determinant));
    return [findRoot((x) => Math.round(inertiaOf(family, x).determinant / unit), from.x, to.x)];
  }
  const middle = inertiaOf(family, (from.x + to.x) / 2);
  if (Math.abs(to.x - from.x) <= COINCIDENT * Math.abs(middle.x)) return new Array<number>(count).fill(middle.x);
  return [...crossingsBetween(family, from, middle), ...crossingsBetween(family, middle, to)];
}
