import { InputError } from "@galmodes/models";
import { type Choice, chooseColumns, describeChoice, unitOf, type Wanted } from "./columns.ts";
import type { TableOptions } from "./profile.ts";
import { inRisingOrder, lineError, openTable, type Table } from "./table.ts";

export interface Series {
  /** Rising, in the file's own unit. */
  readonly t: number[];
  readonly inertia: number[];
  /** That unit in Myr, if the header gives one. */
  readonly timeUnit?: number;
  readonly description: string;
}

const LEAST_ROWS = 16;

function twoColumns({ name, width }: Table, { advice }: Wanted): Choice {
  if (width === 2) return { x: { index: 0, role: "time" }, y: { index: 1 }, source: "in that order" };
  throw new InputError(`${name} has ${width} columns, and no header that names each of them. ${advice}`);
}

/** A table of the moment of inertia against time. `columnsFlag` is the flag that gave `columns`, for messages. */
export function readSeries(bytes: Uint8Array, options: TableOptions & { readonly columnsFlag?: string }): Series {
  const { name, columns, columnsFlag = "--columns" } = options;
  const advice = `Name them with ${columnsFlag}, as in t,I or t,-,I or t=1,I=4.`;
  const wanted: Wanted = { x: "time", y: ["inertia"], advice };
  const table = openTable(bytes, name);
  const choice = chooseColumns(table, columns, wanted) ?? twoColumns(table, wanted);
  const rows = inRisingOrder(table.read([choice.x.index, choice.y.index]), name, "time");
  const [t, inertia] = rows.columns;
  const infinite = inertia.findIndex((value) => !Number.isFinite(value));
  if (infinite >= 0)
    throw lineError(name, rows.lines[infinite], "the moment of inertia is not finite. Remove the row.");
  if (t.length < LEAST_ROWS) {
    const cause = `the table ends with too few rows: ${t.length}, where a series needs at least ${LEAST_ROWS}.`;
    throw lineError(name, Math.max(...rows.lines), cause);
  }
  const description = describeChoice({ ...choice, y: { ...choice.y, role: "inertia" } }, t.length);
  return { t, inertia, timeUnit: unitOf(choice.x), description };
}
