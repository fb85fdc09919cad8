// Each term of a Chebyshev recurrence waits for the one before, so four vectors go through it side by side.
// Two terms a turn let the two latest values swap roles in place; a count that is odd is rounded up.
import { COEFFICIENTS } from "../src/kernel/layout";
import { add, fromHeader, mul, sub, TILE_BYTES } from "./vector";

function doubled(value: v128): v128 {
  return add(value, value);
}

/** Σ c_k T_k(y) for a tile of coordinates, by Clenshaw's recurrence. */
export function sumSeries(coordinates: usize, results: usize, terms: i32): void {
  for (let i = 0; i < TILE_BYTES; i += 64) {
    const y = coordinates + i;
    const twiceA = doubled(v128.load(y));
    const twiceB = doubled(v128.load(y, 16));
    const twiceC = doubled(v128.load(y, 32));
    const twiceD = doubled(v128.load(y, 48));
    let k = (terms - 1) & ~1;
    const last = fromHeader(COEFFICIENTS + k + 1);
    let oddA = last,
      oddB = last,
      oddC = last,
      oddD = last;
    const beforeLast = fromHeader(COEFFICIENTS + k);
    let evenA = add(mul(twiceA, last), beforeLast);
    let evenB = add(mul(twiceB, last), beforeLast);
    let evenC = add(mul(twiceC, last), beforeLast);
    let evenD = add(mul(twiceD, last), beforeLast);
    for (; k > 0; k -= 2) {
      const odd = fromHeader(COEFFICIENTS + k - 1);
      oddA = add(mul(twiceA, evenA), sub(odd, oddA));
      oddB = add(mul(twiceB, evenB), sub(odd, oddB));
      oddC = add(mul(twiceC, evenC), sub(odd, oddC));
      oddD = add(mul(twiceD, evenD), sub(odd, oddD));
      const even = fromHeader(COEFFICIENTS + k - 2);
      evenA = add(mul(twiceA, oddA), sub(even, evenA));
      evenB = add(mul(twiceB, oddB), sub(even, evenB));
      evenC = add(mul(twiceC, oddC), sub(even, evenC));
      evenD = add(mul(twiceD, oddD), sub(even, evenD));
    }
    v128.store(results + i, sub(evenA, mul(v128.load(y), oddA)));
    v128.store(results + i, sub(evenB, mul(v128.load(y, 16), oddB)), 16);
    v128.store(results + i, sub(evenC, mul(v128.load(y, 32), oddC)), 32);
    v128.store(results + i, sub(evenD, mul(v128.load(y, 48), oddD)), 48);
  }
}

/** Adds Σ weight · T_k(y) over a tile to the kth vector of `sums`. */
export function addMoments(coordinates: usize, weights: usize, sums: usize, count: usize): void {
  if (count === 0) return;
  for (let i = 0; i < TILE_BYTES; i += 64) {
    const y = coordinates + i;
    let evenA = v128.load(weights + i);
    let evenB = v128.load(weights + i, 16);
    let evenC = v128.load(weights + i, 32);
    let evenD = v128.load(weights + i, 48);
    let oddA = mul(evenA, v128.load(y));
    let oddB = mul(evenB, v128.load(y, 16));
    let oddC = mul(evenC, v128.load(y, 32));
    let oddD = mul(evenD, v128.load(y, 48));
    const twiceA = doubled(v128.load(y));
    const twiceB = doubled(v128.load(y, 16));
    const twiceC = doubled(v128.load(y, 32));
    const twiceD = doubled(v128.load(y, 48));
    const end = sums + 16 * count;
    for (let sum = sums; ;) {
      v128.store(sum, add(add(add(evenA, evenB), add(evenC, evenD)), v128.load(sum)));
      v128.store(sum, add(add(add(oddA, oddB), add(oddC, oddD)), v128.load(sum, 16)), 16);
      sum += 32;
      if (sum >= end) break;
      evenA = sub(mul(twiceA, oddA), evenA);
      evenB = sub(mul(twiceB, oddB), evenB);
      evenC = sub(mul(twiceC, oddC), evenC);
      evenD = sub(mul(twiceD, oddD), evenD);
      oddA = sub(mul(twiceA, evenA), oddA);
      oddB = sub(mul(twiceB, evenB), oddB);
      oddC = sub(mul(twiceC, evenC), oddC);
      oddD = sub(mul(twiceD, evenD), oddD);
    }
  }
}
