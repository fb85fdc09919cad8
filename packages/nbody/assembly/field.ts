// How the perturbed field kicks the particles, and how they make it. See src/kernel/plain-field.ts.
import * as at from "../src/kernel/layout";
import { kickDisplacements, weighDisplacements } from "./displacements";
import { changeMasses, changeRadialMasses, weighMassChanges } from "./masses";
import { SOURCE } from "./scratch";
import { locate, lookUp, scatter, scatterWithSlopes } from "./table";
import { columnOf, countInHeader, fromHeader, TILE_BYTES } from "./vector";

export function kickTile(displaced: bool, tile: usize, scratch: usize): void {
  const degree = countInHeader(at.DEGREE);
  locate(at.FIELD_TABLE, tile, TILE_BYTES, scratch);
  if (degree > 0 || displaced) lookUp(at.FIELD_TABLE, TILE_BYTES, scratch);
  if (displaced) kickDisplacements(degree, tile, scratch);
  if (countInHeader(at.MASS_CHANGE) === 0) return;
  if (degree === 0) changeRadialMasses(tile, scratch);
  else changeMasses(degree, tile, scratch);
}

export function hasDisplacedMass(tile: usize): bool {
  if (countInHeader(at.DISPLACED_MASS) === 0) return false;
  const masses = columnOf(tile, at.DISPLACED_MASS);
  let bits = f64x2.splat(0);
  for (let i: usize = 0; i < TILE_BYTES; i += 16) bits = v128.or(bits, v128.load(masses + i));
  return v128.any_true(bits);
}

export function depositTile(tile: usize, origin: usize, scratch: usize): void {
  const degree = countInHeader(at.DEGREE);
  const displaced = hasDisplacedMass(tile);
  locate(at.FIELD_TABLE, tile, TILE_BYTES, scratch);
  if (degree === 0 && !displaced && countInHeader(at.MASS_CHANGE) > 0) {
    scatter(columnOf(tile, at.MASS_CHANGE), fromHeader(at.IN_PLANE_WEIGHTS), origin, scratch);
    return;
  }
  if (countInHeader(at.MASS_CHANGE) > 0) weighMassChanges(degree, tile, scratch);
  else for (let i: usize = 0; i < TILE_BYTES; i += 16) v128.store(scratch + i, f64x2.splat(0), SOURCE);
  if (displaced) {
    weighDisplacements(degree, tile, scratch);
    scatterWithSlopes(origin, scratch);
  } else scatter(scratch + SOURCE, f64x2.splat(1), origin, scratch);
}
