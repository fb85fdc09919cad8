import { type Dimension, parseQuantity } from "../units/quantities.ts";
import { cellsOf } from "./dialect.ts";
import type { Table } from "./table.ts";

export type Role = "radius" | "density" | "mass" | "time" | "inertia";

/** What one name in a header says. */
export interface Label {
  readonly text: string;
  readonly role?: Role;
  readonly unit?: string;
}

export interface Header {
  readonly line: number;
  readonly labels: readonly Label[];
}

/** Matched in lower case, without spaces and underscores. */
const NAMES: Readonly<Record<Role, RegExp>> = {
  radius: /^(r|rad|radius|radii|r3d|rmid|rbin)$/,
  density: /^(rho|ρ|den|dens|(mass|volume)?density)$/,
  mass: /^((enclosed|enc|cumulative|cum)?(m|mass)(r|enc|encl|enclosed|cum|cumul|cumulative)?)$/,
  time: /^(t|time|tnow)$/,
  inertia: /^(i|i1|itot|moi|inertia|momentofinertia)$/,
};

export const DIMENSIONS: Readonly<Partial<Record<Role, Dimension>>> = {
  radius: "length",
  density: "density",
  mass: "mass",
  time: "time",
};

function roleOf(name: string): Role | undefined {
  const words = name.toLowerCase().replace(/[\\${}]/g, "");
  const roles = Object.keys(NAMES) as Role[];
  const matches = (text: string, role: Role): boolean => NAMES[role].test(text.replace(/[\s_.-]/g, ""));
  // A word and its symbol, as in "radius r".
  const last = /^(.+) (\S+)$/.exec(words.trim());
  return roles.find((role) => matches(words, role) || (last && matches(last[1], role) && matches(last[2], role)));
}

/** `rho`, `M(<r)`, `r [kpc]`, `density (Msun/pc^3)`, `r/kpc` or `r_kpc`. */
export function parseLabel(text: string): Label {
  const bare = text
    .slice(0, 80)
    .replace(/\(\s*<?\s*[rt]\s*\)/i, "")
    .trim();
  const bracketed = /^([^[(]*)[[(](.*)[\])]$/.exec(bare);
  if (bracketed && roleOf(bracketed[1])) return { text, role: roleOf(bracketed[1]), unit: bracketed[2].trim() };
  if (roleOf(bare)) return { text, role: roleOf(bare) };
  for (const { index, 0: separator } of bare.matchAll(/ in |[ _/]/g)) {
    const [role, unit] = [roleOf(bare.slice(0, index)), bare.slice(index + separator.length).trim()];
    const dimension = role && DIMENSIONS[role];
    if (dimension && (separator === "/" || parseQuantity(unit, dimension))) return { text, role, unit };
  }
  return { text };
}

/** The ways in which a line might be split into names. A header in a comment need not follow the table's own. */
function splittings(line: string, { delimiter }: Table): string[][] {
  const text = line.slice(0, 5000).replace(/^\s*(?:[#!%]+|\/\/) ?(?:\s*(?:columns?|units?)\s*[:=])?/i, "");
  // EXP numbers its columns: "1) = r   2) = rho".
  const numbered = text.split(/(?:^|\s)\(?\d+[):]\s*=?/).slice(1);
  const words = text.match(/(?:[^\s[(]|\s?\[[^[\]]*\]|\s?\([^()]*\))+/g) ?? [];
  const bracketed = text.match(/\[[^[\]]*\]|\([^()]*\)/g) ?? [];
  return [
    ...(delimiter === " " ? [] : [cellsOf(text, delimiter)]),
    ...[numbered, cellsOf(text, ","), text.trim().split(/\s{2,}|\t/), words, bracketed],
  ].map((names) => names.map((name) => name.trim().replace(/^["']|["']$/g, "")));
}

/** A row of units may stand under the names. */
function withUnitsFrom(line: string, labels: Label[], table: Table): Label[] {
  for (const cells of splittings(line, table)) {
    if (cells.length !== labels.length) continue;
    const united = labels.map((label, i) => {
      const [dimension, unit] = [label.role && DIMENSIONS[label.role], cells[i].replace(/^[[(](.*)[\])]$/, "$1")];
      return dimension && !label.unit && parseQuantity(unit, dimension) ? { ...label, unit } : label;
    });
    if (united.some((label, i) => label !== labels[i])) return united;
  }
  return labels;
}

/** The line above the table that has one name for each column, and the most names that are known. */
export function findHeader(table: Table): Header | undefined {
  let best: (Header & { known: number }) | undefined;
  for (const [i, { number, text }] of table.preamble.entries()) {
    for (const names of splittings(text, table).toReversed()) {
      if (names.length !== table.width) continue;
      const labels = names.map(parseLabel);
      const known = labels.filter((label) => label.role).length;
      if (known < (best?.known ?? 0)) continue;
      const next = table.preamble.at(i + 1);
      best = { line: number, known, labels: next ? withUnitsFrom(next.text, labels, table) : labels };
    }
  }
  return best;
}
