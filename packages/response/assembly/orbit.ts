// Functions along one orbit. A row holds a value for each of its points, whose number is even.
import { add, addProduct, cosineOfTurns, mul, nest, sub } from "./vector";

/**
 * values(point, k) = profile · p_k(x) for k < size, in rows `stride` apart, at an even number of points. `recurrence` holds
 * three numbers for each k: with q₀ = 1, p_k = first · q_k and q_(k+1) = (x − second) p_k − third · p_(k−1). `profile` is
 * overwritten, and `previous` is room for as many points.
 */
export function writePolynomials(
  values: usize,
  stride: usize,
  size: usize,
  recurrence: usize,
  x: usize,
  profile: usize,
  previous: usize,
  points: usize,
): void {
  memory.fill(previous, 0, points * 8);
  for (let k: usize = 0; k < size; k++, recurrence += 24) {
    const scale = v128.load64_splat(recurrence);
    const centre = v128.load64_splat(recurrence, 8);
    const norm = v128.load64_splat(recurrence, 16);
    for (let at: usize = 0, out = values + k * 8; at < points * 8; at += 16, out += 2 * stride) {
      const value = mul(scale, v128.load(profile + at));
      store<f64>(out, f64x2.extract_lane(value, 0));
      store<f64>(out + stride, f64x2.extract_lane(value, 1));
      const raised = mul(sub(v128.load(x + at), centre), value);
      v128.store(profile + at, sub(raised, mul(norm, v128.load(previous + at))));
      v128.store(previous + at, value);
    }
  }
}

/** Given the row of first powers, which is the second, writes the rows of all powers from 0 to `highest`. */
export function writePowers(rows: usize, highest: usize, length: usize): void {
  const stride = length * 8;
  for (let at = rows; at < rows + stride; at += 16) {
    const base = v128.load(at + stride);
    let power = f64x2.splat(1);
    for (let to = at; to <= at + highest * stride; to += stride, power = mul(power, base)) v128.store(to, power);
  }
}

function rowOf(entry: usize, rows: usize, points: usize): usize {
  return rows + (load<f64>(entry) as usize) * points * 8;
}

/**
 * Writes a sum of terms at each point, `stride` apart. A term is five numbers: a coefficient, and the four rows whose product
 * it multiplies. `sums` is room for a row.
 */
export function writeSumOfTerms(
  out: usize,
  stride: usize,
  terms: usize,
  count: usize,
  rows: usize,
  sums: usize,
  points: usize,
): void {
  for (let at: usize = 0; at < points * 8; at += 16) v128.store(sums + at, f64x2.splat(0));
  for (const end = terms + count * 40; terms < end; terms += 40) {
    const coefficient = v128.load64_splat(terms);
    const first = rowOf(terms + 8, rows, points);
    const second = rowOf(terms + 16, rows, points);
    const third = rowOf(terms + 24, rows, points);
    const fourth = rowOf(terms + 32, rows, points);
    for (let at: usize = 0; at < points * 8; at += 16) {
      const left = mul(v128.load(first + at), v128.load(second + at));
      const right = mul(v128.load(third + at), v128.load(fourth + at));
      v128.store(sums + at, addProduct(v128.load(sums + at), mul(coefficient, left), right));
    }
  }
  for (let k: usize = 0; k < points; k++) store<f64>(out + k * stride, load<f64>(sums + k * 8));
}

/** A sampled harmonic is left out where it turns by between these angles from point to point; there it would only cancel. */
const RESOLVED: f64 = 2;
const UNRESOLVED: f64 = 5.5;

/** The curve of src/algebra/fade.ts, between those angles. */
function resolvedPart(angle: v128): v128 {
  const beyond = mul(sub(angle, f64x2.splat(RESOLVED)), f64x2.splat(1 / (UNRESOLVED - RESOLVED)));
  const t = f64x2.pmin(f64x2.splat(1), f64x2.pmax(f64x2.splat(0), beyond));
  const square = mul(t, t);
  return nest(1, mul(square, square), nest(-35, t, nest(84, t, nest(-70, t, f64x2.splat(20)))));
}

/**
 * Writes a row of share · cos(m · angle + n · lag) for each of `count` orders m. The first `consecutive` of them rise by one,
 * and the others are a sample. One row more is overwritten.
 */
export function writeWaves(
  rows: usize,
  orders: usize,
  count: usize,
  consecutive: usize,
  n: f64,
  shares: usize,
  angles: usize,
  lags: usize,
  points: usize,
): void {
  const stride = points * 8;
  const toTurns = 1 / (2 * Math.PI);
  const cosines = rows + count * stride;
  for (let at: usize = 0; at < stride; at += 16) {
    v128.store(cosines + at, cosineOfTurns(mul(f64x2.splat(toTurns), v128.load(angles + at))));
  }
  for (let k: usize = 0, row = rows; k < count; k++, row += stride) {
    if (k >= 2 && k < consecutive) {
      for (let at: usize = 0; at < stride; at += 16) {
        const half = mul(v128.load(cosines + at), v128.load(row - stride + at));
        v128.store(row + at, sub(add(half, half), v128.load(row - stride * 2 + at)));
      }
      continue;
    }
    const order = load<f64>(orders + k * 8);
    const perAngle = f64x2.splat(order * toTurns);
    const perLag = f64x2.splat(n * toTurns);
    for (let at: usize = 0; at < stride; at += 16) {
      let share = v128.load(shares + at);
      if (k >= consecutive) share = mul(share, resolvedPart(mul(f64x2.splat(Math.PI * order), share)));
      const turns = addProduct(mul(perAngle, v128.load(angles + at)), perLag, v128.load(lags + at));
      v128.store(row + at, mul(share, cosineOfTurns(turns)));
    }
  }
}
