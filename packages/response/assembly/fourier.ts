// A fast Fourier transform. A point is two complex numbers: their real parts, and then their imaginary ones.
import { add, addProduct, cosineOfTurns, mul, sub } from "./vector";

/** The cosine and sine of 2πj / count, for j < count / 2. */
export function writeTwiddles(twiddles: usize, count: usize): void {
  for (let j: usize = 0; j < count / 2; j++) {
    const turns = f64x2.splat((j as f64) / (count as f64));
    v128.store(twiddles + j * 16, cosineOfTurns(sub(turns, f64x2(0, 0.25))));
  }
}

/** One stage of decimation in frequency, over each run of `bytes` up to `end`. */
function halve(points: usize, end: usize, bytes: usize, twiddles: usize, twiddleStride: usize): void {
  const half = bytes / 2;
  for (let first = points, twiddle = twiddles; first < points + half; first += 32, twiddle += twiddleStride) {
    const cos = v128.load64_splat(twiddle);
    const sin = v128.load64_splat(twiddle, 8);
    for (let at = first; at < end; at += bytes) {
      const re = v128.load(at);
      const im = v128.load(at, 16);
      const otherRe = v128.load(at + half);
      const otherIm = v128.load(at + half, 16);
      v128.store(at, add(re, otherRe));
      v128.store(at, add(im, otherIm), 16);
      const gapRe = sub(re, otherRe);
      const gapIm = sub(im, otherIm);
      v128.store(at + half, addProduct(mul(gapRe, cos), gapIm, sin));
      v128.store(at + half, sub(mul(gapIm, cos), mul(gapRe, sin)), 16);
    }
  }
}

/** A run of points this short stays in the nearest cache, and goes through its stages together. */
const SHORT_RUN: usize = 4096;

/** Transforms in place, and leaves the result in bit-reversed order. */
function decimate(points: usize, bytes: usize, twiddles: usize, twiddleStride: usize): void {
  const end = points + bytes;
  if (bytes <= SHORT_RUN) {
    for (; bytes > 32; bytes /= 2, twiddleStride *= 2) halve(points, end, bytes, twiddles, twiddleStride);
    return;
  }
  halve(points, end, bytes, twiddles, twiddleStride);
  decimate(points, bytes / 2, twiddles, twiddleStride * 2);
  decimate(points + bytes / 2, bytes / 2, twiddles, twiddleStride * 2);
}

/** Copies two series into one half of the points, divided by their greatest sizes, and returns those. */
function copyNormalised(points: usize, count: usize, first: usize, series: usize, stride: usize, rows: usize): v128 {
  let greatest = f64x2.splat(1e-290);
  for (let j: usize = 0; j < rows; j++) {
    const pair = v128.load(series + j * stride);
    v128.store(points + ((first + j) & (count - 1)) * 32, pair);
    greatest = f64x2.pmax(greatest, f64x2.abs(pair));
  }
  const scale = f64x2.div(f64x2.splat(1), greatest);
  for (let j: usize = 0; j < rows; j++) {
    const at = points + ((first + j) & (count - 1)) * 32;
    v128.store(at, mul(scale, v128.load(at)));
  }
  return greatest;
}

/**
 * Replaces four real series, which lie side by side in `rows` rows from j = `first` on, by Σ x(j) exp(−2πi jk / count) for
 * k < wanted. Each k gets a row of real parts and a row of imaginary ones. `points` is room for `count` points.
 */
export function transformFour(
  series: usize,
  stride: usize,
  rows: usize,
  first: usize,
  wanted: usize,
  points: usize,
  twiddles: usize,
  count: usize,
): void {
  memory.fill(points, 0, count * 32);
  // The last two series are taken as imaginary parts. They share round-off with the first two, so all are given one size.
  const firstScale = mul(f64x2.splat(0.5), copyNormalised(points, count, first, series, stride, rows));
  const lastScale = mul(f64x2.splat(0.5), copyNormalised(points + 16, count, first, series + 16, stride, rows));
  decimate(points, count * 32, twiddles, 16);
  // The frequencies k and −k together tell the parts from one another.
  for (let k: usize = 0, up: usize = 0, out = series; k < wanted; k++, out += 2 * stride) {
    const down = up === 0 ? 0 : up ^ (((1 as usize) << (31 - clz(up))) - 1);
    const re = v128.load(points + up * 32);
    const im = v128.load(points + up * 32, 16);
    const mirrorRe = v128.load(points + down * 32);
    const mirrorIm = v128.load(points + down * 32, 16);
    v128.store(out, mul(firstScale, add(re, mirrorRe)));
    v128.store(out, mul(lastScale, add(im, mirrorIm)), 16);
    v128.store(out + stride, mul(firstScale, sub(im, mirrorIm)));
    v128.store(out + stride, mul(lastScale, sub(mirrorRe, re)), 16);
    // Counts on with the bits reversed.
    let bit = count >> 1;
    for (; up & bit; bit >>= 1) up ^= bit;
    up |= bit;
  }
}
