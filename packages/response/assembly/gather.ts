// The steps of src/sums/gather.ts. Each line has a position among the bins, and `order` lists lines as 32-bit integers.
import { addProduct, mul, writeScaled } from "./vector";

function binOf(position: f64, ends: usize): usize {
  return ends + (position as usize) * 4;
}

/** A counting sort of the lines whose position is not negative. `ends` gets where in the order each bin ends. */
export function orderByBin(order: usize, ends: usize, bins: usize, positions: usize, lines: usize): void {
  memory.fill(ends, 0, (bins + 1) * 4);
  for (let line: usize = 0; line < lines; line++) {
    const position = load<f64>(positions + line * 8);
    if (position >= 0) store<u32>(binOf(position, ends), load<u32>(binOf(position, ends), 4) + 1, 4);
  }
  for (let at = ends; at < ends + bins * 4; at += 4) store<u32>(at, load<u32>(at) + load<u32>(at, 4), 4);
  for (let line: usize = 0; line < lines; line++) {
    const position = load<f64>(positions + line * 8);
    if (!(position >= 0)) continue;
    const place = load<u32>(binOf(position, ends));
    store<u32>(order + place * 4, line);
    store<u32>(binOf(position, ends), place + 1);
  }
}

/**
 * For each of `count` lines, writes a row of `spread` shares: its part times a polynomial in its place between two bins. The
 * polynomials are in Newton's form. Each of their `terms` is a knot and then `spread` coefficients, the highest first.
 */
export function writeShares(
  rows: usize,
  spread: usize,
  polynomials: usize,
  terms: usize,
  positions: usize,
  parts: usize,
  order: usize,
  count: usize,
): void {
  const stride = (spread + 1) * 8;
  for (const end = order + count * 4; order < end; order += 4) {
    const line = load<u32>(order) * 8;
    const position = load<f64>(positions + line);
    const place = position - Math.floor(position);
    const part = v128.load64_splat(parts + line);
    for (let column: usize = 0; column < spread * 8; column += 32, rows += 32) {
      let left = f64x2.splat(0);
      let right = left;
      for (let term = polynomials; term < polynomials + terms * stride; term += stride) {
        const distance = f64x2.splat(place - load<f64>(term));
        left = addProduct(v128.load(term + column, 8), distance, left);
        right = addProduct(v128.load(term + column, 24), distance, right);
      }
      v128.store(rows, mul(part, left));
      v128.store(rows, mul(part, right), 16);
    }
  }
}

/**
 * For each of `count` lines, with the vector w, writes a row of `stride` bytes: the lower triangle of its first factor times
 * w wᵀ, and then each of its `extras` further factors times w. Up to three entries after those are overwritten. The factors of
 * one kind lie together, and the kinds are `kindStride` apart.
 */
export function writeProducts(
  rows: usize,
  stride: usize,
  vectors: usize,
  vectorStride: usize,
  size: usize,
  factors: usize,
  kindStride: usize,
  extras: usize,
  order: usize,
  count: usize,
): void {
  for (const end = order + count * 4; order < end; order += 4, rows += stride) {
    const line = load<u32>(order);
    const w = vectors + line * vectorStride;
    const own = factors + line * 8;
    const factor = load<f64>(own);
    let out = rows;
    for (let i: usize = 0; i < size; out += ++i * 8) writeScaled(out, w, i + 1, factor * load<f64>(w + i * 8));
    for (let k: usize = 1; k <= extras; k++, out += size * 8)
      writeScaled(out, w, size, load<f64>(own + k * kindStride));
  }
}
