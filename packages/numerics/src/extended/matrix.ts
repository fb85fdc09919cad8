import { dot, type Extended } from "./arithmetic.ts";

/** A list of rows. */
export type ExtendedMatrix = readonly (readonly Extended[])[];

export function transpose(matrix: ExtendedMatrix): ExtendedMatrix {
  return (matrix[0] ?? []).map((_, column) => matrix.map((row) => row[column]));
}

/** A Bᵀ: the product of each row of A with each row of B. */
export function rowProducts(a: ExtendedMatrix, b: ExtendedMatrix): ExtendedMatrix {
  return a.map((left) => b.map((right) => dot(left, right)));
}

/** xᵀ A y for each x in `left` (the rows of the result) and each y in `right`. */
export function bilinear(left: ExtendedMatrix, form: ExtendedMatrix, right: ExtendedMatrix): ExtendedMatrix {
  return rowProducts(left, rowProducts(right, form));
}
