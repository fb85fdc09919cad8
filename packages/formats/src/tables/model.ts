import { fitProfile, InputError, type Model } from "@galmodes/models";
import { parseQuantity, PHYSICAL_G } from "../units/quantities.ts";
import { type ModelUnits, quantityOption, scaleOf, type UnitOptions } from "../units/scales.ts";
import { parseNumber } from "./numbers.ts";
import { type ProfileTable, readProfile, type TableOptions } from "./profile.ts";

/** `mass` and `length` say what the file's units of mass and length are. */
export interface ModelTableOptions extends TableOptions, UnitOptions {
  /** Where to truncate the model: a number in the file's unit, or a length such as `30kpc`. */
  readonly radius?: string;
}

export interface TableModel {
  readonly model: Model;
  /** What was read, and from which columns. */
  readonly description: string;
  readonly units: ModelUnits;
}

/** The file's units in kpc and Msun, from its header and the options together. */
function physicalUnits(table: ProfileTable, options: ModelTableOptions): { length?: number; mass?: number } {
  const agreed = (dimension: "length" | "mass", fromHeader: number | undefined): number | undefined => {
    const given = quantityOption(options, dimension);
    if (given === undefined || fromHeader === undefined) return given ?? fromHeader;
    if (Math.abs(given / fromHeader - 1) < 1e-9) return fromHeader;
    throw new InputError(
      `${options.name} has its own unit of ${dimension}, and --${dimension} gives another. Leave it out.`,
    );
  };
  const length = agreed("length", table.radiusUnit);
  const volume = table.profile.quantity === "mass" ? 1 : length && length ** 3;
  const mass = agreed("mass", table.valueUnit && volume && table.valueUnit * volume);
  if ((options.mass ?? options.length) !== undefined && (mass === undefined || length === undefined)) {
    const missing = length === undefined ? "length" : "mass";
    throw new InputError(`${options.name} does not give its unit of ${missing}. Add --${missing} for physical units.`);
  }
  return { length, mass };
}

function truncationRadius({ name, radius }: ModelTableOptions, lengthUnit?: number): number | undefined {
  if (radius === undefined) return undefined;
  const plain = parseNumber(radius.trim(), ".");
  if (plain > 0 && Number.isFinite(plain)) return plain;
  const length = /\d/.test(radius) ? parseQuantity(radius, "length") : undefined;
  if (length === undefined) throw new InputError(`--radius "${radius}" must be above 0, such as 12.5 or 30kpc.`);
  if (lengthUnit !== undefined) return length / lengthUnit;
  throw new InputError(`--radius ${radius} has a unit, but ${name} has none. Give a plain number in the file's unit.`);
}

/** The equilibrium that a file of density or enclosed mass describes. */
export function modelFromTable(bytes: Uint8Array, options: ModelTableOptions): TableModel {
  const table = readProfile(bytes, options);
  const { length, mass } = physicalUnits(table, options);
  const radius = truncationRadius(options, length);
  const { model, outerRadius, centralDensity } = fitProfile(table.profile, { name: options.name, radius });
  const file = scaleOf(outerRadius, centralDensity * outerRadius ** 3, 1);
  const physical = length && mass ? scaleOf(file.length * length, file.mass * mass, PHYSICAL_G) : undefined;
  return { model, description: table.description, units: physical ? { physical } : { file } };
}
