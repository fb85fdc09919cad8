// The energy form: how the field changes each particle's mass, and what that change adds to the field.
// The wave n of degree l is r^l exp(inφ) = a^((l − n)/2) zⁿ, with z = x + iy and a = r².
import * as at from "../src/kernel/layout";
import { SLOPE, SOURCE, VALUE } from "./scratch";
import { originOf, shiftOf, slopeAt } from "./table";
import { add, columnOf, cross, dot, fromHeader, mul, sub, TILE_BYTES, TINY, twice } from "./vector";

/** Degree 0 has one wave, which is 1. The particles have been located in the field's table. */
export function changeRadialMasses(p: usize, slot: usize): void {
  const shift = shiftOf(at.FIELD_TABLE);
  const origin = originOf(at.FIELD_TABLE);
  const kick = twice(fromHeader(at.KICK));
  const weights = columnOf(0, at.ENERGY_WEIGHT);
  const changes = columnOf(0, at.MASS_CHANGE);
  const end = p + TILE_BYTES;
  do {
    const b = dot(v128.load(p, 8 * at.X), v128.load(p, 8 * at.Y), v128.load(p, 8 * at.VX), v128.load(p, 8 * at.VY));
    lower(p + changes, mul(mul(mul(kick, v128.load(p + weights)), b), slopeAt(slot, origin, shift)));
    slot += 16;
  } while ((p += 16) < end);
}

/** From the field's value and slope, stores the factors on a wave and on its derivative in φ in their places. */
function findRates(p: usize, slot: usize): void {
  const kick = fromHeader(at.KICK);
  const degrees = fromHeader(at.REAL_DEGREE);
  const energyWeights = columnOf(0, at.ENERGY_WEIGHT);
  const momentumWeights = columnOf(0, at.MOMENTUM_WEIGHT);
  const end = p + TILE_BYTES;
  do {
    const x = v128.load(p, 8 * at.X);
    const y = v128.load(p, 8 * at.Y);
    const vx = v128.load(p, 8 * at.VX);
    const vy = v128.load(p, 8 * at.VY);
    const value = v128.load(slot, VALUE);
    const around = f64x2.div(value, add(dot(x, y, x, y), f64x2.splat(TINY)));
    const weight = mul(kick, v128.load(p + energyWeights));
    const outward = add(twice(v128.load(slot, SLOPE)), mul(degrees, around));
    const ofMomentum = mul(mul(kick, v128.load(p + momentumWeights)), value);
    v128.store(slot, mul(mul(weight, dot(x, y, vx, vy)), outward), SLOPE);
    v128.store(slot, sub(mul(mul(weight, cross(x, y, vx, vy)), around), ofMomentum), VALUE);
    slot += 16;
  } while ((p += 16) < end);
}

/** r to an even power above 0. */
function powerOf(a: v128, exponent: i32): v128 {
  let power = a;
  for (; exponent > 2; exponent -= 2) power = mul(power, a);
  return power;
}

function lower(change: usize, by: v128): void {
  v128.store(change, sub(v128.load(change), by));
}

/** Changes the two masses of the wave re + i im, where `onTurn` includes the factor n. */
function changeWave(change: usize, onWave: v128, onTurn: v128, re: v128, im: v128): void {
  lower(change, cross(onWave, onTurn, im, re));
  lower(change + TILE_BYTES, dot(onWave, onTurn, im, re));
}

/** The field has been looked up. */
export function changeMasses(degree: i32, p: usize, slot: usize): void {
  findRates(p, slot);
  const changes = columnOf(0, at.MASS_CHANGE);
  const end = p + TILE_BYTES;
  do {
    const x = v128.load(p, 8 * at.X);
    const y = v128.load(p, 8 * at.Y);
    const a = dot(x, y, x, y);
    const squareRe = cross(x, y, y, x);
    const squareIm = twice(mul(x, y));
    const onWave = v128.load(slot, SLOPE);
    const onTurn = v128.load(slot, VALUE);
    let change = p + changes;
    let re = x;
    let im = y;
    let turn = onTurn;
    let n = 1;
    if ((degree & 1) === 0) {
      lower(change, mul(onWave, powerOf(a, degree)));
      change += TILE_BYTES;
      re = squareRe;
      im = squareIm;
      turn = twice(onTurn);
      n = 2;
    }
    for (; n < degree; n += 2, change += 2 * TILE_BYTES) {
      const power = powerOf(a, degree - n);
      changeWave(change, mul(power, onWave), mul(power, turn), re, im);
      const next = cross(re, im, squareIm, squareRe);
      im = dot(re, im, squareIm, squareRe);
      re = next;
      turn = add(turn, twice(onTurn));
    }
    changeWave(change, onWave, turn, re, im);
    slot += 16;
  } while ((p += 16) < end);
}

export function weighMassChanges(degree: i32, p: usize, slot: usize): void {
  const changes = columnOf(0, at.MASS_CHANGE);
  const firstWeight = fromHeader(at.IN_PLANE_WEIGHTS);
  const end = p + TILE_BYTES;
  do {
    const x = v128.load(p, 8 * at.X);
    const y = v128.load(p, 8 * at.Y);
    const a = dot(x, y, x, y);
    const squareRe = cross(x, y, y, x);
    const squareIm = twice(mul(x, y));
    let change = p + changes;
    let source = v128.load(change);
    let re = squareRe;
    let im = squareIm;
    if (degree & 1) {
      change += TILE_BYTES;
      source = dot(source, v128.load(change), x, y);
      re = cross(x, y, squareIm, squareRe);
      im = dot(x, y, squareIm, squareRe);
    }
    source = mul(firstWeight, source);
    for (let n = 2 + (degree & 1); n <= degree; n += 2, change += 2 * TILE_BYTES) {
      const wave = dot(v128.load(change, TILE_BYTES), v128.load(change, 2 * TILE_BYTES), re, im);
      source = dot(source, fromHeader(at.IN_PLANE_WEIGHTS + n), a, wave);
      if (n === degree) break;
      const next = cross(re, im, squareIm, squareRe);
      im = dot(re, im, squareIm, squareRe);
      re = next;
    }
    v128.store(slot, source, SOURCE);
    slot += 16;
  } while ((p += 16) < end);
}
