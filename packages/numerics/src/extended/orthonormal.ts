import { divide, dot, extend, multiply, rounded, subtract, times, type Extended } from "./arithmetic.ts";
import type { ExtendedMatrix } from "./matrix.ts";

/** Vectors with tᵢᵀ A tⱼ = signᵢ δᵢⱼ. */
export interface OrthonormalSet {
  readonly vectors: ExtendedMatrix;
  readonly signs: readonly number[];
}

/** A coordinate vector, and what is left of it once the vectors chosen so far are projected out. */
interface Candidate {
  readonly index: number;
  readonly shares: Extended[];
  square: Extended;
}

/**
 * Orthonormalises the coordinate vectors in a symmetric form A that may be indefinite or singular (LDLᵀ with diagonal
 * pivots). What is left of vector i is dropped if its square is no larger than `floors[i]`.
 */
export function orthonormalise(form: ExtendedMatrix, floors: readonly number[]): OrthonormalSet {
  const waiting: Candidate[] = form.map((row, index) => ({ index, shares: [], square: row[index] }));
  const merit = ({ index, square }: Candidate): number => Math.abs(rounded(square)) / floors[index];
  const squares: Extended[] = [];
  const columns = form.map((): Extended[] => []);

  while (waiting.length > 0) {
    const pivot = waiting.reduce((best, next) => (merit(next) > merit(best) ? next : best));
    if (!(merit(pivot) > 1)) break;
    waiting.splice(waiting.indexOf(pivot), 1);
    const products = pivot.shares.map((share, k) => multiply(share, squares[k]));
    for (const other of waiting) {
      const product = subtract(form[other.index][pivot.index], dot(other.shares, products));
      const share = divide(product, pivot.square);
      other.shares.push(share);
      other.square = subtract(other.square, multiply(share, product));
    }
    columns.forEach((column, i) => column.push(subtract(extend(i === pivot.index ? 1 : 0), dot(pivot.shares, column))));
    squares.push(pivot.square);
  }

  return {
    vectors: squares.map((square, k) => columns.map((column) => times(column[k], Math.abs(rounded(square)) ** -0.5))),
    signs: squares.map((square) => Math.sign(rounded(square))),
  };
}
