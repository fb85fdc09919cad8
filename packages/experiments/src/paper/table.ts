import { IDENTIFYING_OVERLAP } from "@galmodes/matrix";
import { PUBLISHED_TABLE, QUANTITIES, type Quantity, type TableValues } from "./published.ts";
import { placeOfLargest, type SolvedModel } from "./solved-model.ts";

export interface TableRow extends TableValues {
  readonly label: string;
  readonly published: TableValues | null;
  /** Where the two differ by more than `TOLERANCE`. */
  readonly differs: readonly Quantity[];
}

/** Relative for a frequency, absolute for an overlap. */
export const TOLERANCE = { frequency: 0.001, overlap: 0.005 } as const;

function differences(computed: TableValues, published: TableValues): Quantity[] {
  return QUANTITIES.filter((quantity) => {
    const [ours, theirs] = [computed[quantity], published[quantity]];
    if (ours === null || theirs === null) return ours !== theirs;
    return Math.abs(ours - theirs) > (quantity.startsWith("I") ? TOLERANCE.overlap : TOLERANCE.frequency * ours);
  });
}

/** The modes of order 4 that order 3 also has. A mode of order 2 joins the row of the order-3 mode most like it. */
export function identificationTable({ orders, fourth }: SolvedModel): TableRow[] {
  const [i43, i42, i23] = [orders.overlaps(4, 3), orders.overlaps(4, 2), orders.overlaps(2, 3)];
  const [third, second] = [orders.at(3).modes, orders.at(2).modes];
  return fourth.modes.flatMap(({ label, omega }, n) => {
    const m = placeOfLargest(i43[n]);
    if (i43[n][m] < IDENTIFYING_OVERLAP) return [];
    const l = i23.findIndex((row) => placeOfLargest(row) === m);
    const computed: TableValues = {
      I43: i43[n][m],
      I42: l < 0 ? null : i42[n][l],
      I32: l < 0 ? null : i23[l][m],
      omega4: omega,
      omega3: third[m].omega,
      omega2: l < 0 ? null : second[l].omega,
    };
    const published = PUBLISHED_TABLE[label] ?? null;
    return [{ label, ...computed, published, differs: published ? differences(computed, published) : [] }];
  });
}
