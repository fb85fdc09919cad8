import { InputError } from "@galmodes/models";
import { parseQuantity } from "../units/quantities.ts";
import { DIMENSIONS, findHeader, type Header, type Label, parseLabel, type Role } from "./header.ts";
import { lineError, quoted, type Table } from "./table.ts";

export interface Column {
  /** Counted from 0. */
  readonly index: number;
  /** Undefined if only the numbers can tell. */
  readonly role?: Role;
  readonly unit?: string;
}

/** The two columns that a job needs, and how they were found. */
export interface Choice {
  readonly x: Column;
  readonly y: Column;
  readonly source: string;
}

export interface Wanted {
  readonly x: Role;
  /** In order of preference. */
  readonly y: readonly Role[];
  /** How to name the columns, for messages. */
  readonly advice: string;
}

function pick(columns: readonly Column[], wanted: Wanted): Pick<Choice, "x" | "y"> | undefined {
  const x = columns.find((column) => column.role === wanted.x);
  const y = wanted.y.map((role) => columns.find((column) => column.role === role)).find(Boolean);
  return x && y && x.index !== y.index ? { x, y } : undefined;
}

function inOrder(labels: readonly Label[]): Column[] {
  return labels.map(({ role, unit }, index) => ({ index, role, unit }));
}

/** `r=1,rho=3`; names in the header, or their numbers; or a name for each column in turn, as in `r,-,M`. */
function namedColumns(option: string, header: Header | undefined, wanted: Wanted): Column[] {
  const items = option.split(",").map((item) => item.trim());
  const labels = header?.labels ?? [];
  const indexOf = (name: string): number => {
    if (/^\d+$/.test(name)) return Number(name) - 1;
    const exact = labels.findIndex(({ text }) => text.toLowerCase() === name.toLowerCase());
    const { role } = parseLabel(name);
    return exact >= 0 || !role ? exact : labels.findIndex((label) => label.role === role);
  };
  const column = (index: number, { role, unit }: Omit<Label, "text">): Column => {
    const own = labels[index]?.role === undefined || labels[index].role === role ? labels[index]?.unit : undefined;
    return { index, role, unit: unit ?? own };
  };

  if (items.every((item) => item.includes("="))) {
    const pairs = items.map((item) => item.split(/=(.*)/));
    return pairs.map(([name, place]) => column(indexOf(place.trim()), parseLabel(name)));
  }
  if (!items.every((item) => indexOf(item) >= 0)) return items.map((item, i) => column(i, parseLabel(item)));
  return items.map((item, i) => {
    const { role, unit } = parseLabel(item);
    return column(indexOf(item), { role: role ?? (i === 0 ? wanted.x : labels[indexOf(item)]?.role), unit });
  });
}

function chooseByOption(table: Table, option: string, wanted: Wanted): Choice {
  const columns = namedColumns(option, findHeader(table), wanted);
  const [x, y] = columns;
  const byPlace = columns.length === 2 && x.role === wanted.x && !y.role && x.index !== y.index;
  const chosen = pick(columns, wanted) ?? (byPlace && !parseLabel(option.split(",")[0]).role ? { x, y } : undefined);
  if (!chosen) throw new InputError(`The columns ${quoted(option)} are not understood. ${wanted.advice}`);
  if ([chosen.x, chosen.y].some(({ index }) => index < 0 || index >= table.width)) {
    throw new InputError(`${quoted(option)} names a column that ${table.name} lacks. It has ${table.width} columns.`);
  }
  return { ...chosen, source: "as named" };
}

/** From the user's option or the header. Undefined if neither says anything. */
export function chooseColumns(table: Table, option: string | undefined, wanted: Wanted): Choice | undefined {
  if (option !== undefined) return chooseByOption(table, option, wanted);
  const header = findHeader(table);
  if (!header) return undefined;
  const fail = (cause: string): InputError => lineError(table.name, header.line, `${cause} ${wanted.advice}`);
  const columns = inOrder(header.labels);
  const chosen = pick(columns, wanted);
  if (chosen) {
    const twice = [chosen.x, chosen.y].find(({ role }) => columns.filter((other) => other.role === role).length > 1);
    if (twice) throw fail(`more than one column could be the ${twice.role}.`);
    return { ...chosen, source: `from the header on line ${header.line}` };
  }
  if (header.labels.some(({ text }) => /^(log|lg|ln)(10)?[ _(]?(r|rho|m|dens|mass|t)/i.test(text))) {
    throw lineError(table.name, header.line, "the columns are logarithms. Tabulate the quantities themselves.");
  }
  if (!columns.some((column) => column.role)) return undefined;
  const missing = columns.some((column) => column.role === wanted.x) ? wanted.y.join(" or the ") : wanted.x;
  throw fail(`no column of ${quoted(header.labels.map(({ text }) => text).join(", "))} is known to be the ${missing}.`);
}

/** The unit of a column, in kpc, Msun and Myr. */
export function unitOf({ role, unit }: Column): number | undefined {
  const dimension = role && DIMENSIONS[role];
  return dimension && unit ? parseQuantity(unit, dimension) : undefined;
}

export function describeChoice({ x, y, source }: Choice, rows: number): string {
  const describe = (column: Column): string => {
    const known = unitOf(column) !== undefined || column.role === "inertia";
    const unit = !column.unit ? "" : known ? ` in ${column.unit}` : ` in ${quoted(column.unit)}, an unknown unit`;
    const name = { mass: "enclosed mass", inertia: "moment of inertia" }[String(column.role)] ?? column.role;
    return `${name} (column ${column.index + 1}${unit})`;
  };
  return `${rows} rows of ${describe(y)} against ${describe(x)}, ${source}`;
}
