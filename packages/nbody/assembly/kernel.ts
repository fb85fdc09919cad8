// AssemblyScript. The arithmetic of src/kernel/plain.ts, on two particles at a time. Addresses here count bytes.
// A tile goes through several short loops in turn, since one long loop would wait on its own roots and recurrences.
import * as at from "../src/kernel/layout";
import { addMoments, sumSeries } from "./chebyshev";
import { add, fromHeader, mul, sub, TILE_BYTES } from "./vector";

// A thread's scratch space holds one tile of each of these, then the running moments of its block.
const COORDINATE = 0;
const SLOPE = TILE_BYTES;
const GRAVITY = 2 * TILE_BYTES;
const TIDE = 3 * TILE_BYTES;
const SERIES = 4 * TILE_BYTES;
const ENERGY_SOURCE = 5 * TILE_BYTES;
const DISPLACEMENT_SOURCE = 6 * TILE_BYTES;
const MOMENTS = 7 * TILE_BYTES;

/** Stores the field coordinate y and y′/r of two radii. A radius that is not a number lands on the edge. */
function locate(x: v128, y: v128, scratch: usize): void {
  const softened = f64x2.sqrt(add(add(mul(x, x), mul(y, y)), fromHeader(at.SOFTENING)));
  const inverse = f64x2.div(f64x2.splat(1), mul(softened, add(softened, fromHeader(at.BEND))));
  const nearness = mul(fromHeader(at.SCALE), mul(softened, inverse));
  v128.store(scratch, f64x2.pmin(f64x2.splat(1), sub(fromHeader(at.OFFSET), nearness)), COORDINATE);
  v128.store(scratch, mul(nearness, inverse), SLOPE);
}

function lookUpGravity(scratch: usize): void {
  const halfCells = f64x2.splat(at.GRAVITY_CELLS / 2);
  const position = mul(add(v128.load(scratch, COORDINATE), f64x2.splat(1)), halfCells);
  const cell = f64x2.trunc(position);
  const t = sub(position, cell);
  // Adding 2⁴⁷ leaves 32 × cell, the address of its cubic, in the low bits: cheaper than a conversion.
  const addresses = add(cell, f64x2.splat(140737488355328));
  const first = i32x4.extract_lane(addresses, 0) as usize;
  const second = i32x4.extract_lane(addresses, 2) as usize;
  const table = 8 * at.GRAVITY_TABLE;
  const c0 = v128.load64_lane(second, v128.load64_zero(first, table), 1, table);
  const c1 = v128.load64_lane(second, v128.load64_zero(first, table + 8), 1, table + 8);
  const c2 = v128.load64_lane(second, v128.load64_zero(first, table + 16), 1, table + 16);
  const c3 = v128.load64_lane(second, v128.load64_zero(first, table + 24), 1, table + 24);
  const inner = add(c2, mul(t, c3));
  const middle = add(c1, mul(t, inner));
  const rise = add(middle, mul(t, add(inner, mul(t, c3))));
  v128.store(scratch, add(c0, mul(t, middle)), GRAVITY);
  v128.store(scratch, mul(mul(rise, halfCells), v128.load(scratch, SLOPE)), TIDE);
}

function kickAndDrift(p: usize, scratch: usize): void {
  const x = v128.load(p, 8 * at.X);
  const y = v128.load(p, 8 * at.Y);
  const g = v128.load(scratch, GRAVITY);
  const tide = v128.load(scratch, TIDE);
  const field = mul(v128.load(scratch, SERIES), v128.load(scratch, SLOPE));
  const kick = fromHeader(at.KICK);
  const drift = fromHeader(at.DRIFT);

  const a = add(mul(x, x), mul(y, y));
  let vx = v128.load(p, 8 * at.VX);
  let vy = v128.load(p, 8 * at.VY);
  const b = sub(add(mul(x, vx), mul(y, vy)), mul(mul(fromHeader(at.LAG), g), a));
  const numerov = fromHeader(at.NUMEROV);
  const speedUp = add(f64x2.splat(1), mul(add(numerov, numerov), add(g, mul(tide, a))));
  const energyChange = sub(v128.load(p, 8 * at.ENERGY_CHANGE), mul(mul(mul(kick, field), b), speedUp));
  v128.store(p, energyChange, 8 * at.ENERGY_CHANGE);
  v128.store(scratch, mul(v128.load(p, 8 * at.ENERGY_WEIGHT), energyChange), ENERGY_SOURCE);

  const pull = mul(kick, g);
  vx = sub(vx, mul(pull, x));
  vy = sub(vy, mul(pull, y));
  v128.store(p, vx, 8 * at.VX);
  v128.store(p, vy, 8 * at.VY);
  v128.store(p, add(x, mul(drift, vx)), 8 * at.X);
  v128.store(p, add(y, mul(drift, vy)), 8 * at.Y);

  const dx = v128.load(p, 8 * at.DX);
  const dy = v128.load(p, 8 * at.DY);
  const radialPull = mul(kick, add(mul(tide, add(mul(x, dx), mul(y, dy))), field));
  const dvx = sub(v128.load(p, 8 * at.DVX), add(mul(pull, dx), mul(radialPull, x)));
  const dvy = sub(v128.load(p, 8 * at.DVY), add(mul(pull, dy), mul(radialPull, y)));
  v128.store(p, dvx, 8 * at.DVX);
  v128.store(p, dvy, 8 * at.DVY);
  v128.store(p, add(dx, mul(drift, dvx)), 8 * at.DX);
  v128.store(p, add(dy, mul(drift, dvy)), 8 * at.DY);
}

function locateTile(tile: usize, scratch: usize): void {
  for (let i = 0; i < TILE_BYTES; i += 16)
    locate(v128.load(tile + i, 8 * at.X), v128.load(tile + i, 8 * at.Y), scratch + i);
}

function hasDisplacedMass(tile: usize): bool {
  let bits = f64x2.splat(0);
  for (let i = 0; i < TILE_BYTES; i += 16) bits = v128.or(bits, v128.load(tile + i, 8 * at.DISPLACED_MASS));
  return v128.any_true(bits);
}

function weighDisplacement(p: usize, scratch: usize): void {
  const outward = add(
    mul(v128.load(p, 8 * at.X), v128.load(p, 8 * at.DX)),
    mul(v128.load(p, 8 * at.Y), v128.load(p, 8 * at.DY)),
  );
  const shift = mul(outward, v128.load(scratch, SLOPE));
  v128.store(scratch, mul(v128.load(p, 8 * at.DISPLACED_MASS), shift), DISPLACEMENT_SOURCE);
}

/** One pass over some tiles, as the header describes it. */
export function pass(start: usize, tiles: usize, sums: usize, scratch: usize): void {
  const terms = load<f64>(8 * at.TERMS) as i32;
  const energyMoments = load<f64>(8 * at.ENERGY_MOMENTS) as usize;
  const moments = scratch + MOMENTS;
  for (let k = 0; k < 2 * at.SERIES_LENGTH; k++) v128.store(moments + 16 * k, f64x2.splat(0));

  for (let tile = start; tile < start + tiles * 8 * at.TILE_LENGTH; tile += 8 * at.TILE_LENGTH) {
    locateTile(tile, scratch);
    for (let i = 0; i < TILE_BYTES; i += 16) lookUpGravity(scratch + i);
    sumSeries(scratch + COORDINATE, scratch + SERIES, terms);
    for (let i = 0; i < TILE_BYTES; i += 16) kickAndDrift(tile + i, scratch + i);
    locateTile(tile, scratch);
    addMoments(scratch + COORDINATE, scratch + ENERGY_SOURCE, moments, energyMoments);
    if (!hasDisplacedMass(tile)) continue;
    for (let i = 0; i < TILE_BYTES; i += 16) weighDisplacement(tile + i, scratch + i);
    addMoments(scratch + COORDINATE, scratch + DISPLACEMENT_SOURCE, moments + 16 * at.SERIES_LENGTH, terms);
  }
  for (let k = 0; k < 2 * at.SERIES_LENGTH; k++) {
    store<f64>(sums + 8 * k, load<f64>(moments + 16 * k) + load<f64>(moments + 16 * k, 8));
  }
}
