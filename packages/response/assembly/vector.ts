export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return add(sum, mul(a, b));
}

/** One step of Horner's rule. */
export function nest(coefficient: f64, x: v128, inner: v128): v128 {
  return addProduct(f64x2.splat(coefficient), x, inner);
}

/** cos 2πx, as the sine of an angle within ±π/2. Its Taylor series is cut off at round-off. */
export function cosineOfTurns(x: v128): v128 {
  const angle = mul(f64x2.splat(2 * Math.PI), sub(f64x2.splat(0.25), f64x2.abs(sub(x, f64x2.nearest(x)))));
  const square = mul(angle, angle);
  let sum = nest(1.0 / 355687428096000, square, f64x2.splat(-1.0 / 121645100408832000));
  sum = nest(1.0 / 6227020800, square, nest(-1.0 / 1307674368000, square, sum));
  sum = nest(1.0 / 362880, square, nest(-1.0 / 39916800, square, sum));
  sum = nest(1.0 / 120, square, nest(-1.0 / 5040, square, sum));
  return mul(angle, nest(1, square, nest(-1.0 / 6, square, sum)));
}

/** Writes factor · w, and up to three entries too many. */
export function writeScaled(out: usize, w: usize, length: usize, factor: f64): void {
  const both = f64x2.splat(factor);
  for (let at: usize = 0; at < length * 8; at += 32) {
    v128.store(out + at, mul(both, v128.load(w + at)));
    v128.store(out + at, mul(both, v128.load(w + at, 16)), 16);
  }
}
