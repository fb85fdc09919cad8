import { packedLength } from "../algebra/symmetric.ts";
import type { Columns } from "./fourier.ts";
import { roundUp, type Vectors, type Workspace, workspaceBeside } from "./workspace.ts";

/** How a vector is shared among the bins from its own on. */
export interface Spreading {
  /** The number of those bins: 4 or 8. */
  readonly spread: number;
  /** As `writeShares` in assembly/gather.ts takes them. */
  readonly polynomials: readonly number[];
}

/** The spreading that interpolates `shareOf` at so many places from 0 to 1. Those include both ends, so it has no step. */
export function spreadingOf(
  shareOf: (bin: number, place: number) => number,
  { spread, terms }: { spread: number; terms: number },
): Spreading {
  const knots = Array.from({ length: terms }, (_, j) => Math.sin((Math.PI * j) / (2 * terms - 2)) ** 2);
  const differences = Array.from({ length: spread }, (_, bin) => {
    const table = knots.map((knot) => shareOf(bin, knot));
    for (let order = 1; order < terms; order++) {
      for (let j = terms - 1; j >= order; j--) table[j] = (table[j] - table[j - 1]) / (knots[j] - knots[j - order]);
    }
    return table;
  });
  const rows = knots.map((knot, j) => [knot, ...differences.map((table) => table[j])]);
  return { spread, polynomials: rows.reverse().flat() };
}

export interface Gathering {
  readonly spreading: Spreading;
  readonly mostBins: number;
  /** For each vector w, the factor of w wᵀ, and then those of any multiples of w that are summed beside it. */
  readonly factors: readonly Float64Array[];
}

export interface Gatherer {
  /** For each vector its place among the bins, or −1 to leave it out. */
  readonly positions: Float64Array;
  /** How much of each vector is gathered; at first all of it. */
  readonly parts: Float64Array;
  /** Gives a row for each bin, with the packed matrix and then the extra vectors. It lasts until the next call. */
  readonly gather: (bins: number) => Columns;
}

/** So many vectors are added at once, few enough to stay in the cache. */
const BATCH = 16;

/**
 * Sums w wᵀ into bins. The vectors of one bin are taken together, which makes their sum a product of matrices. The gatherer holds
 * a workspace, which also has arrays of the lengths `more` for the caller.
 */
export function gathererOf<Name extends string>(
  vectors: Vectors,
  { spreading, mostBins, factors }: Gathering,
  more: Record<Name, number>,
): Gatherer & Workspace<Name> {
  const { count, size } = vectors;
  const { spread } = spreading;
  const terms = spreading.polynomials.length / (spread + 1);
  const extras = factors.length - 1;
  const stride = roundUp(packedLength(size) + extras * size);
  const space = workspaceBeside(vectors, {
    ...more,
    polynomials: spreading.polynomials.length,
    positions: count,
    parts: count,
    kinds: factors.length * count,
    order: Math.ceil(count / 2),
    ends: mostBins + 1,
    shares: BATCH * spread,
    products: BATCH * stride,
    totals: mostBins * stride,
  });
  const { sums, polynomials, positions, parts, kinds, order, shares, products, totals } = space;
  const ends = new Int32Array(space.ends.buffer, space.ends.byteOffset, mostBins);
  polynomials.set(spreading.polynomials);
  parts.fill(1);
  factors.forEach((kind, k) => kinds.set(kind, k * count));

  const [vectorsAt, polynomialsAt, positionsAt, partsAt, kindsAt, sharesAt, productsAt] = [
    ...[vectors.values, polynomials, positions, parts, kinds, shares, products],
  ].map((array) => array.byteOffset);
  const addBatch = (bin: number, first: number, taken: number): void => {
    const lines = order.byteOffset + 4 * first;
    const into = totals.byteOffset + 8 * bin * stride;
    const width = 8 * vectors.stride;
    sums.writeShares(sharesAt, spread, polynomialsAt, terms, positionsAt, partsAt, lines, taken);
    sums.writeProducts(productsAt, 8 * stride, vectorsAt, width, size, kindsAt, 8 * count, extras, lines, taken);
    sums.multiplyAdd(into, sharesAt, productsAt, spread, stride, taken, 8, 8 * spread, false);
  };
  const gather = (bins: number): Columns => {
    totals.fill(0, 0, bins * stride);
    sums.orderByBin(order.byteOffset, ends.byteOffset, bins, positionsAt, count);
    for (let bin = 0, next = 0; bin < bins; next = ends[bin++]) {
      for (; next < ends[bin]; next += BATCH) addBatch(bin, next, Math.min(BATCH, ends[bin] - next));
    }
    return { values: totals.subarray(0, bins * stride), stride };
  };
  return { ...space, gather };
}
