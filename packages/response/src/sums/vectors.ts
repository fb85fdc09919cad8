// Sums over a set of vectors, each in one pass through them.
import { packedLength } from "../algebra/symmetric.ts";
import type { Columns } from "./fourier.ts";
import { roundUp, type Vectors, workspaceBeside } from "./workspace.ts";

/** So many vectors are added at once, few enough to stay in the cache. */
const BATCH = 64;

/** w · other, with a row for each vector w and a column for each of the others. It lasts as a workspace does. */
export function productsWith(vectors: Vectors, others: readonly Float64Array[]): Columns {
  const { count, size } = vectors;
  const stride = roundUp(others.length);
  const { sums, matrix, values } = workspaceBeside(vectors, { matrix: size * stride, values: roundUp(count) * stride });
  others.forEach((other, column) => other.forEach((entry, k) => (matrix[k * stride + column] = entry)));
  const from = vectors.values.byteOffset;
  sums.multiplyAdd(values.byteOffset, from, matrix.byteOffset, count, stride, size, 8 * vectors.stride, 8, false);
  return { values, stride };
}

/** Σ weight_k w_k² of each vector. It lasts as a workspace does. */
export function weightedSquares(vectors: Vectors, weights: Float64Array): Float64Array {
  const { values, count, stride } = vectors;
  const { sums, padded, squares } = workspaceBeside(vectors, { padded: stride, squares: count });
  padded.set(weights);
  sums.weighSquares(squares.byteOffset, values.byteOffset, padded.byteOffset, count, stride);
  return squares;
}

/** Two sums Σ factor · w. `writeFactors` writes a pair of factors for each vector, which start as zero. */
export function twoSumsOf(
  vectors: Vectors,
  writeFactors: (factors: Float64Array) => void,
): [Float64Array, Float64Array] {
  const { values, count, stride, size } = vectors;
  const { sums, factors, out } = workspaceBeside(vectors, { factors: 2 * roundUp(count), out: 2 * stride });
  writeFactors(factors);
  sums.addMultiples(out.byteOffset, values.byteOffset, factors.byteOffset, roundUp(count), stride);
  return [out.slice(0, size), out.slice(stride, stride + size)];
}

/** Σ factor · w wᵀ, packed. */
export function sumOfOuterProducts(vectors: Vectors, factors: Float64Array): Float64Array {
  const { values, count, stride, size } = vectors;
  const columns = roundUp(size);
  const { sums, square, plain, scaled, copied } = workspaceBeside(vectors, {
    square: columns * columns,
    plain: BATCH * columns,
    scaled: BATCH * columns,
    copied: count,
  });
  copied.set(factors);
  for (let first = 0; first < count; first += BATCH) {
    const from = values.byteOffset + 8 * first * stride;
    const rows = Math.min(BATCH, count - first);
    const own = copied.byteOffset + 8 * first;
    const taken = sums.pickRows(plain.byteOffset, scaled.byteOffset, columns, from, 8 * stride, own, rows);
    if (taken === 0) continue;
    sums.multiplyAdd(
      square.byteOffset,
      scaled.byteOffset,
      plain.byteOffset,
      size,
      columns,
      taken,
      8,
      8 * columns,
      true,
    );
  }
  return lowerTriangle(square, size, columns);
}

/** Packs a square matrix whose rows are `stride` apart. */
export function lowerTriangle(square: Float64Array, size: number, stride: number): Float64Array {
  const packed = new Float64Array(packedLength(size));
  for (let i = 0; i < size; i++) packed.set(square.subarray(i * stride, i * stride + i + 1), packedLength(i));
  return packed;
}
