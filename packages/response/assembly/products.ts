// Products of matrices and vectors.
import { add, addProduct, mul, writeScaled } from "./vector";

function addTo(address: usize, left: v128, right: v128): void {
  v128.store(address, add(v128.load(address), left));
  v128.store(address, add(v128.load(address, 16), right), 16);
}

/**
 * C += A B, in blocks of four by four. C and B have rows of `columns` entries. The entry (i, k) of A lies at
 * a + i · rowStride + k · innerStride. `rows` and `columns` are rounded up to multiples of four. With `lower`, the blocks
 * above the diagonal are left out.
 */
export function multiplyAdd(
  c: usize,
  a: usize,
  b: usize,
  rows: usize,
  columns: usize,
  inner: usize,
  rowStride: usize,
  innerStride: usize,
  lower: bool,
): void {
  const stride = columns * 8;
  for (let i: usize = 0; i < rows; i += 4) {
    const width = lower ? (i + 4) * 8 : stride;
    for (let column: usize = 0; column < width; column += 32) {
      let left0 = f64x2.splat(0);
      let left1 = left0;
      let left2 = left0;
      let left3 = left0;
      let right0 = left0;
      let right1 = left0;
      let right2 = left0;
      let right3 = left0;
      let fromA = a + i * rowStride;
      const end = b + column + inner * stride;
      for (let fromB = b + column; fromB < end; fromB += stride, fromA += innerStride) {
        const left = v128.load(fromB);
        const right = v128.load(fromB, 16);
        let factor = v128.load64_splat(fromA);
        left0 = addProduct(left0, factor, left);
        right0 = addProduct(right0, factor, right);
        factor = v128.load64_splat(fromA + rowStride);
        left1 = addProduct(left1, factor, left);
        right1 = addProduct(right1, factor, right);
        factor = v128.load64_splat(fromA + rowStride * 2);
        left2 = addProduct(left2, factor, left);
        right2 = addProduct(right2, factor, right);
        factor = v128.load64_splat(fromA + rowStride * 3);
        left3 = addProduct(left3, factor, left);
        right3 = addProduct(right3, factor, right);
      }
      const out = c + i * stride + column;
      addTo(out, left0, right0);
      addTo(out + stride, left1, right1);
      addTo(out + stride * 2, left2, right2);
      addTo(out + stride * 3, left3, right3);
    }
  }
}

/** out(i, ·) = factor · factors[i] · in(i, ·), for rows of `columns` entries, a multiple of four. */
export function scaleRows(out: usize, from: usize, factors: usize, factor: f64, rows: usize, columns: usize): void {
  for (let i: usize = 0; i < rows; i++) {
    writeScaled(out + i * columns * 8, from + i * columns * 8, columns, factor * load<f64>(factors + i * 8));
  }
}

/** out(i, ·) += factor · factors[i] · in(i, ·), for `columns` entries of each row. */
export function addScaledRows(
  out: usize,
  outStride: usize,
  from: usize,
  fromStride: usize,
  factors: usize,
  factor: f64,
  rows: usize,
  columns: usize,
): void {
  for (const end = factors + rows * 8; factors < end; factors += 8, out += outStride, from += fromStride) {
    const scale = factor * load<f64>(factors);
    for (let at: usize = 0; at < columns * 8; at += 8) {
      store<f64>(out + at, load<f64>(out + at) + scale * load<f64>(from + at));
    }
  }
}

/**
 * With rows of `columns` entries, a multiple of four, adds Σ factor · row to two rows of `out`. `factors` holds a pair for each
 * row, one for each sum. The number of rows is even.
 */
export function addMultiples(out: usize, matrix: usize, factors: usize, rows: usize, columns: usize): void {
  const stride = columns * 8;
  for (const end = factors + rows * 16; factors < end; factors += 32, matrix += 2 * stride) {
    const first = v128.load64_splat(factors);
    const second = v128.load64_splat(factors, 8);
    const nextFirst = v128.load64_splat(factors, 16);
    const nextSecond = v128.load64_splat(factors, 24);
    for (let at: usize = 0; at < stride; at += 16) {
      const row = v128.load(matrix + at);
      const next = v128.load(matrix + stride + at);
      v128.store(out + at, addProduct(addProduct(v128.load(out + at), first, row), nextFirst, next));
      const below = out + stride + at;
      v128.store(below, addProduct(addProduct(v128.load(below), second, row), nextSecond, next));
    }
  }
}

/**
 * Copies `columns` entries of each row whose factor is not zero to `plain`, and the same times the factor to `scaled`. It gives
 * the number of those rows.
 */
export function pickRows(
  plain: usize,
  scaled: usize,
  columns: usize,
  matrix: usize,
  stride: usize,
  factors: usize,
  rows: usize,
): usize {
  let taken: usize = 0;
  for (const end = factors + rows * 8; factors < end; factors += 8, matrix += stride) {
    const factor = load<f64>(factors);
    if (factor === 0) continue;
    writeScaled(plain + taken * columns * 8, matrix, columns, 1);
    writeScaled(scaled + taken++ * columns * 8, matrix, columns, factor);
  }
  return taken;
}

/** Σ weight · entry² of each row. `columns` is even. */
export function weighSquares(out: usize, matrix: usize, weights: usize, rows: usize, columns: usize): void {
  for (const end = out + rows * 8; out < end; out += 8, matrix += columns * 8) {
    let sum = f64x2.splat(0);
    for (let at: usize = 0; at < columns * 8; at += 16) {
      const entry = v128.load(matrix + at);
      sum = addProduct(sum, mul(entry, entry), v128.load(weights + at));
    }
    store<f64>(out, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  }
}
