import { BLOCK, type Workspace } from "./workspace.ts";

/** Series side by side. The entry j of the series c is values[j · stride + c], and the stride is a multiple of `BLOCK`. */
export interface Columns {
  readonly values: Float64Array;
  readonly stride: number;
}

export interface Transform {
  /** A power of two. The series are padded with zeros to this length. */
  readonly length: number;
  /** The index j of the first row, which may be negative, and the number of rows. */
  readonly first: number;
  readonly rows: number;
  /** How many frequencies are wanted, from 0 on. The columns have room for twice as many rows. */
  readonly wanted: number;
}

/** What a workspace needs for transforms up to this length. */
export function roomToTransform(length: number): Record<"points" | "twiddles", number> {
  return { points: BLOCK * length, twiddles: length };
}

/**
 * Replaces series that lie in the workspace by the sums Σ x(j) exp(−2πi jk / length). Row 2k then holds their real parts, and
 * row 2k + 1 the imaginary ones.
 */
export function transformColumns(
  { sums, points, twiddles }: Workspace<"points" | "twiddles">,
  { values, stride }: Columns,
  { length, first, rows, wanted }: Transform,
): void {
  sums.writeTwiddles(twiddles.byteOffset, length);
  for (let column = 0; column < stride; column += BLOCK) {
    const series = values.byteOffset + 8 * column;
    sums.transformFour(series, 8 * stride, rows, first, wanted, points.byteOffset, twiddles.byteOffset, length);
  }
}
