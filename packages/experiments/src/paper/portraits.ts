import type { RadialProfile } from "@galmodes/matrix";
import { PAPER_ORDER, placeOfLargest, rankOf, type SolvedModel } from "./solved-model.ts";

/** One mode at one order, normalised by eq. 94. */
export interface Representation {
  readonly order: number;
  readonly omega: number;
  /** |I| with the mode at order 4. */
  readonly overlap: number;
  readonly alpha: readonly number[];
  /** Re M₁(r, 0) */
  readonly massPerturbation: RadialProfile;
}

interface Subject {
  /** Its number in the paper. */
  readonly figure: number;
  readonly xc: number;
  readonly label: string;
  readonly orders: readonly number[];
}

/** What one of the paper's Figures 1–6 and 8–11 shows. */
export interface Portrait extends Omit<Subject, "orders"> {
  readonly concentration: number;
  readonly representations: readonly Representation[];
}

/** For Figures 10 and 11 the paper's text and captions disagree. This follows the text. */
export const SUBJECTS: readonly Subject[] = [
  { figure: 1, xc: 0.55, label: "R1", orders: [2, 3, 4] },
  { figure: 2, xc: 0.55, label: "R2", orders: [3, 4] },
  { figure: 3, xc: 0.55, label: "R3", orders: [2, 3, 4] },
  { figure: 4, xc: 0.55, label: "R4", orders: [3, 4] },
  { figure: 5, xc: 0.55, label: "R6", orders: [2, 3, 4] },
  { figure: 6, xc: 0.55, label: "R9", orders: [3, 4] },
  { figure: 8, xc: 0.1, label: "R1", orders: [2, 3, 4] },
  { figure: 9, xc: 0.1, label: "R2", orders: [3, 4] },
  { figure: 10, xc: 0.2, label: "R4", orders: [3, 4] },
  { figure: 11, xc: 0.1, label: "R8", orders: [2, 3, 4] },
];

export function portraitOf({ orders: solved, concentration }: SolvedModel, { orders, ...subject }: Subject): Portrait {
  const rank = rankOf(subject.label);
  const fourth = solved.amplitudes(PAPER_ORDER)[rank].alpha;
  const representations = orders.map((order): Representation => {
    const overlaps = solved.overlaps(PAPER_ORDER, order)[rank];
    const match = placeOfLargest(overlaps);
    const { alpha, massPerturbation } = solved.amplitudes(order)[match];
    // A mode's sign is free. Take the one whose product with order 4 (eq. 93) is positive.
    const sign = Math.sign(alpha.reduce((sum, value, i) => sum + (-1) ** (i + 1) * value * fourth[i], 0));
    return {
      order,
      omega: solved.at(order).modes[match].omega,
      overlap: overlaps[match],
      alpha: alpha.map((value) => sign * value),
      massPerturbation: { r: massPerturbation.r, value: massPerturbation.value.map((value) => sign * value) },
    };
  });
  return { ...subject, concentration, representations };
}
