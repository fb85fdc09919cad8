// Profiles without a header are recognised by what their columns have to do with one another.
import { InputError } from "@galmodes/models";
import type { Choice } from "./columns.ts";
import { inRisingOrder, type Table } from "./table.ts";

/** Enclosed mass rises at nearly every step, and a density does not. */
export function roleFromTrend(values: readonly number[]): "density" | "mass" {
  const steps = (sign: number): number => values.filter((value, i) => sign * (value - values[i - 1]) > 0).length;
  return steps(1) > 4 * steps(-1) ? "mass" : "density";
}

/** Whether `total` grows as the integral of `slope` does, in most rows where it grows at all. */
function isIntegral(r: number[], total: number[], slope: (i: number) => number): boolean {
  const ratios = r
    .map((_, i) => (i === 0 ? 0 : (total[i] - total[i - 1]) / (((slope(i) + slope(i - 1)) / 2) * (r[i] - r[i - 1]))))
    .filter((ratio) => ratio !== 0 && Number.isFinite(ratio));
  return ratios.filter((ratio) => Math.abs(ratio - 1) < 0.1).length > ratios.length / 2;
}

/** EXP gives the number of rows on a line of its own. */
export function declaredRowCount({ preamble }: Table): { line: number; count: number } | undefined {
  const last = preamble.at(-1);
  return last && /^\s*\d+\s*$/.test(last.text) ? { line: last.number, count: Number(last.text) } : undefined;
}

export function recogniseProfile(table: Table, advice: string): Choice {
  const x = { index: 0, role: "radius" } as const;
  const second = (role: "density" | "mass" | undefined, source: string): Choice => ({
    x,
    y: { index: 1, role },
    source,
  });
  if (table.width === 2) return second(undefined, "to judge by their trend");
  if (table.preamble.some(({ text }) => /nrad, njump/i.test(text))) return second("density", "in NEMO's layout");
  if (table.width === 4 && declaredRowCount(table)) return second("density", "in EXP's layout");

  const [r, a, b] = inRisingOrder(table.read([0, 1, 2]), table.name, "radius").columns;
  if (isIntegral(r, b, (i) => 4 * Math.PI * r[i] ** 2 * a[i])) return second("density", "in the layout r, ρ, M");
  if (isIntegral(r, a, (i) => 4 * Math.PI * r[i] ** 2 * b[i])) return second("mass", "in the layout r, M, ρ");
  if (isIntegral(r, b, (i) => a[i] / r[i] ** 2)) return second("mass", "in the layout r, M, Φ");
  throw new InputError(`${table.name} has ${table.width} columns, and no header that names each of them. ${advice}`);
}
