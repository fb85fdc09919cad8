import { trackModes } from "@galmodes/matrix";
import { PAPER_ORDER, placeOfLargest, rankOf, type SolvedModel } from "./solved-model.ts";

/** From this overlap with order 4 the paper takes a mode of a lower order to be firmly identified. */
export const FIRM_OVERLAP = 0.75;

export interface PeriodPoint {
  readonly xc: number;
  readonly concentration: number;
  readonly period: number;
  /** |I| with the mode at order 4; at order 4 itself, the best with any mode of order 3. */
  readonly overlap: number;
}

/** One solution of one order, followed along the sequence of models. */
export interface PeriodCurve {
  /** The mode of order 4 that it represents. */
  readonly label: string;
  readonly order: number;
  readonly points: readonly PeriodPoint[];
}

/** The panels of the paper's Figure 7, and the orders below the fourth that each shows. */
const LOWER_ORDERS = { R1: [2, 3], R2: [3], R4: [3], R8: [2, 3] };

/** At order 4 a label names the same place in the spectrum in every model. */
function fourthOrderCurve(sequence: readonly SolvedModel[], label: string): PeriodCurve {
  const points = sequence.map(({ xc, concentration, fourth }) => {
    const { period, overlap } = fourth.get(label);
    return { xc, concentration, period, overlap: overlap ?? 0 };
  });
  return { label, order: PAPER_ORDER, points };
}

export function periodCurves(sequence: readonly SolvedModel[]): PeriodCurve[] {
  const models = sequence.map(({ model }) => model);
  const tracks = new Map([2, 3].map((order) => [order, trackModes(models, { order })]));

  /** Each track that is somewhere firmly this mode, or else the one that comes nearest. */
  const lowerCurves = (label: string, order: number): PeriodCurve[] => {
    const overlaps = sequence.map(({ orders }) => orders.overlaps(PAPER_ORDER, order)[rankOf(label)]);
    const curves = (tracks.get(order) ?? []).map((track) => {
      const points = track.map((point, n) => {
        const { xc, concentration } = sequence[n];
        return { xc, concentration, period: (2 * Math.PI) / point.omega, overlap: overlaps[n][rankOf(point.label)] };
      });
      return { label, order, points };
    });
    const peaks = curves.map(({ points }) => Math.max(...points.map(({ overlap }) => overlap)));
    return curves.filter((_, i) => peaks[i] >= FIRM_OVERLAP || i === placeOfLargest(peaks));
  };

  return Object.entries(LOWER_ORDERS).flatMap(([label, orders]) => [
    ...orders.flatMap((order) => lowerCurves(label, order)),
    fourthOrderCurve(sequence, label),
  ]);
}
