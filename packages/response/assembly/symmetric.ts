// Systems with a complex symmetric matrix, packed as its lower triangle. A pair of doubles is here one complex number.
import { add, addProduct, mul, sub } from "./vector";

function swapped(z: v128): v128 {
  return f64x2.shuffle(z, z, 1, 0);
}

/** The product of a and b, from a · b and a · swapped(b) taken entry by entry. */
function productFrom(straight: v128, crossed: v128): v128 {
  return addProduct(f64x2.shuffle(straight, crossed, 0, 2), f64x2.shuffle(straight, crossed, 1, 3), f64x2(-1, 1));
}

function times(a: v128, b: v128): v128 {
  return productFrom(mul(a, b), mul(a, swapped(b)));
}

/** Subtracts from the entry of `a` at `bytes` the sum of the products of the entries of `a` and `b` before it. */
function eliminate(a: usize, b: usize, bytes: usize): void {
  let straight = f64x2.splat(0);
  let crossed = straight;
  for (let at: usize = 0; at < bytes; at += 16) {
    straight = addProduct(straight, v128.load(a + at), v128.load(b + at));
    crossed = addProduct(crossed, v128.load(a + at), swapped(v128.load(b + at)));
  }
  v128.store(a + bytes, sub(v128.load(a + bytes), productFrom(straight, crossed)));
}

/** Makes complex numbers of their two parts. */
export function interleave(out: usize, re: usize, im: usize, count: usize): void {
  for (let at: usize = 0; at < count * 8; at += 8)
    v128.store(out + 2 * at, f64x2(load<f64>(re + at), load<f64>(im + at)));
}

/** Turns a matrix into L D Lᵀ, in place. Each diagonal entry ends as 1/D. */
export function factorise(matrix: usize, size: usize): void {
  for (let i: usize = 0, row = matrix; i < size * 16; i += 16, row += i) {
    for (let j: usize = 0, above = matrix; j < i; j += 16, above += j) eliminate(row, above, j);
    let pivot = v128.load(row + i);
    for (let j: usize = 0, diagonal = matrix; j < i; j += 16, diagonal += j + 16) {
      const lower = times(v128.load(row + j), v128.load(diagonal));
      pivot = sub(pivot, times(lower, v128.load(row + j)));
      v128.store(row + j, lower);
    }
    const squares = mul(pivot, pivot);
    v128.store(row + i, f64x2.div(mul(pivot, f64x2(1, -1)), add(squares, swapped(squares))));
  }
}

/** Solves a system whose matrix has been through `factorise`, in place: the vector becomes the solution. */
export function substitute(matrix: usize, vector: usize, size: usize): void {
  let row = matrix;
  for (let i: usize = 0; i < size * 16; i += 16, row += i) eliminate(vector, row, i);
  for (let i: usize = 0, diagonal = matrix; i < size * 16; i += 16, diagonal += i + 16) {
    v128.store(vector + i, times(v128.load(vector + i), v128.load(diagonal)));
  }
  for (let length = size * 16; length > 0; length -= 16) {
    row -= length;
    const known = v128.load(vector + length - 16);
    for (let j: usize = 0; j < length - 16; j += 16) {
      v128.store(vector + j, sub(v128.load(vector + j), times(v128.load(row + j), known)));
    }
  }
}

/** Writes factor · Σ probe · vector, for a real probe. */
export function project(out: usize, probe: usize, vector: usize, size: usize, factor: f64): void {
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < size; k++)
    sum = addProduct(sum, v128.load64_splat(probe + k * 8), v128.load(vector + k * 16));
  v128.store(out, mul(f64x2.splat(factor), sum));
}
