import { InputError, LEAST_PROFILE_ROWS, type Profile, profileFault } from "@galmodes/models";
import { chooseColumns, describeChoice, unitOf, type Wanted } from "./columns.ts";
import { declaredRowCount, recogniseProfile, roleFromTrend } from "./layouts.ts";
import { inRisingOrder, lineError, openTable, type Table } from "./table.ts";

export interface TableOptions {
  /** The file's name, for messages. */
  readonly name: string;
  /** Which column is which, where the file does not say: `r,rho`, `r,-,M` or `r[kpc]=1,rho[Msun/pc^3]=4`. */
  readonly columns?: string;
}

export interface ProfileTable {
  readonly profile: Profile;
  /** What the header gives, in kpc and Msun. */
  readonly radiusUnit?: number;
  readonly valueUnit?: number;
  readonly description: string;
}

const WANTED: Wanted = {
  x: "radius",
  y: ["density", "mass"],
  advice: "Name them with --columns, as in r,rho or r,-,M or r=1,rho=4.",
};

function checkRowCount(table: Table, lines: readonly number[]): void {
  const declared = declaredRowCount(table);
  if (declared && table.width === 4 && declared.count > lines.length) {
    const cause = `${declared.count} rows are announced, but ${lines.length} follow. The file may be cut short.`;
    throw lineError(table.name, declared.line, cause);
  }
  if (lines.length >= LEAST_PROFILE_ROWS) return;
  const cause = `the table ends with too few rows: ${lines.length}, where a profile needs at least ${LEAST_PROFILE_ROWS}.`;
  throw lineError(table.name, Math.max(...lines), cause);
}

/** A table of density or of enclosed mass against radius. */
export function readProfile(bytes: Uint8Array, { name, columns }: TableOptions): ProfileTable {
  const table = openTable(bytes, name);
  const choice = chooseColumns(table, columns, WANTED) ?? recogniseProfile(table, WANTED.advice);
  const rows = inRisingOrder(table.read([choice.x.index, choice.y.index]), name, "radius");
  const [radius, values] = rows.columns;
  const role = choice.y.role ?? roleFromTrend(values);
  if (role !== "density" && role !== "mass") throw new InputError(`${name} is not a profile. ${WANTED.advice}`);
  const profile: Profile = { quantity: role, radius, values };
  const fault = profileFault(profile);
  if (fault) throw lineError(name, rows.lines[fault.row], fault.cause);
  checkRowCount(table, rows.lines);
  const y = { ...choice.y, role };
  return {
    profile,
    radiusUnit: unitOf(choice.x),
    valueUnit: unitOf(y),
    description: describeChoice({ ...choice, y }, radius.length),
  };
}
