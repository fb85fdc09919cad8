import { TILE } from "../src/kernel/layout";

export const TILE_BYTES = 8 * TILE;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** A number from the header, in both lanes. */
export function fromHeader(index: i32): v128 {
  return v128.load64_splat(8 * index);
}
