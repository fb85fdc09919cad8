// Sums over whole tables, for the work between two passes, while all other threads wait. Lengths are multiples of 32 bytes.
import { add, mul } from "./vector";

export function addMultiple(sum: usize, factor: f64, part: usize, bytes: usize): void {
  const both = f64x2.splat(factor);
  for (const end = sum + bytes; sum < end; sum += 32, part += 32) {
    v128.store(sum, add(v128.load(sum), mul(both, v128.load(part))));
    v128.store(sum, add(v128.load(sum, 16), mul(both, v128.load(part, 16))), 16);
  }
}

export function sumOfProducts(first: usize, second: usize, bytes: usize): f64 {
  let left = f64x2.splat(0);
  let right = left;
  for (const end = first + bytes; first < end; first += 32, second += 32) {
    left = add(left, mul(v128.load(first), v128.load(second)));
    right = add(right, mul(v128.load(first, 16), v128.load(second, 16)));
  }
  const sum = add(left, right);
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
