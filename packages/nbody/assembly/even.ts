// The commonest pass: the energy form alone, with one step for all. It does what the general one does in fewer loops, so that
// each look-up, which mostly waits on its own results, has other work beside it.
import * as at from "../src/kernel/layout";
import { changeMasses, weighMassChanges } from "./masses";
import { closeOrbits, driftOrbits, middlePull, moveOrbits, openStep } from "./orbits";
import { END_KICK, GRADIENT_WEIGHT, HALF_STEP, MIDDLE_KICK, SECOND_TABLE, SOURCE } from "./scratch";
import { addSources, locate, lookUp, originOf, place, shiftOf, slopeAt, valueAt } from "./table";
import { columnOf, countInHeader, dot, fromHeader, mul, sub, TILE_BYTES, twice } from "./vector";

function kickRadiallyAndOpen(p: usize, slot: usize): void {
  const shift = shiftOf(at.FIELD_TABLE);
  const origin = originOf(at.FIELD_TABLE);
  const kick = twice(fromHeader(at.KICK));
  const endKick = v128.load(slot, END_KICK);
  const drift = v128.load(slot, HALF_STEP);
  const weights = columnOf(0, at.ENERGY_WEIGHT);
  const changes = columnOf(0, at.MASS_CHANGE);
  const end = p + TILE_BYTES;
  do {
    const slope = slopeAt(slot, origin, shift);
    const x = v128.load(p, 8 * at.X);
    const y = v128.load(p, 8 * at.Y);
    const vx = v128.load(p, 8 * at.VX);
    const vy = v128.load(p, 8 * at.VY);
    const work = mul(mul(mul(kick, v128.load(p + weights)), dot(x, y, vx, vy)), slope);
    v128.store(p + changes, sub(v128.load(p + changes), work));
    const pull = mul(endKick, v128.load(p, 8 * at.GRAVITY));
    driftOrbits(p, x, y, sub(vx, mul(pull, x)), sub(vy, mul(pull, y)), drift);
    slot += 16;
  } while ((p += 16) < end);
}

function continueEvenStep(p: usize, slot: usize): void {
  const kick = v128.load(slot, MIDDLE_KICK);
  const weight = mul(kick, v128.load(slot, GRADIENT_WEIGHT));
  const drift = v128.load(slot, HALF_STEP);
  const end = p + TILE_BYTES;
  do {
    const x = v128.load(p, 8 * at.X);
    const y = v128.load(p, 8 * at.Y);
    moveOrbits(p, x, y, middlePull(dot(x, y, x, y), kick, weight, slot), drift);
    slot += 16;
  } while ((p += 16) < end);
}

function locateInBoth(p: usize, slot: usize): void {
  const mask = fromHeader(at.GRAVITY_TABLE + at.MASK);
  const offset = fromHeader(at.GRAVITY_TABLE + at.OFFSET);
  const top = fromHeader(at.GRAVITY_TABLE + at.TOP);
  const fieldMask = fromHeader(at.FIELD_TABLE + at.MASK);
  const fieldOffset = fromHeader(at.FIELD_TABLE + at.OFFSET);
  const fieldTop = fromHeader(at.FIELD_TABLE + at.TOP);
  const end = p + TILE_BYTES;
  do {
    const x = v128.load(p, 8 * at.X);
    const y = v128.load(p, 8 * at.Y);
    const a = dot(x, y, x, y);
    place(a, offset, top, mask, slot);
    place(a, fieldOffset, fieldTop, fieldMask, slot + SECOND_TABLE);
    slot += 16;
  } while ((p += 16) < end);
}

function closeAndDeposit(p: usize, sources: usize, weight: v128, sumsOrigin: usize, slot: usize): void {
  const shift = shiftOf(at.GRAVITY_TABLE);
  const origin = originOf(at.GRAVITY_TABLE);
  const sumsShift = shiftOf(at.FIELD_TABLE);
  const endKick = v128.load(slot, END_KICK);
  const end = p + TILE_BYTES;
  do {
    closeOrbits(p, valueAt(slot, origin, shift), endKick);
    addSources(mul(weight, v128.load(sources)), slot + SECOND_TABLE, sumsOrigin, sumsShift);
    sources += 16;
    slot += 16;
  } while ((p += 16) < end);
}

export function passEvenTile(tile: usize, sumsOrigin: usize, scratch: usize): void {
  const degree = countInHeader(at.DEGREE);
  locate(at.FIELD_TABLE, tile, TILE_BYTES, scratch);
  if (degree === 0) kickRadiallyAndOpen(tile, scratch);
  else {
    lookUp(at.FIELD_TABLE, TILE_BYTES, scratch);
    changeMasses(degree, tile, scratch);
    openStep(tile, TILE_BYTES, scratch);
  }
  locate(at.GRAVITY_TABLE, tile, TILE_BYTES, scratch);
  lookUp(at.GRAVITY_TABLE, TILE_BYTES, scratch);
  continueEvenStep(tile, scratch);
  locateInBoth(tile, scratch);
  if (degree > 0) weighMassChanges(degree, tile, scratch);
  const sources = degree === 0 ? columnOf(tile, at.MASS_CHANGE) : scratch + SOURCE;
  closeAndDeposit(tile, sources, degree === 0 ? fromHeader(at.IN_PLANE_WEIGHTS) : f64x2.splat(1), sumsOrigin, scratch);
}
