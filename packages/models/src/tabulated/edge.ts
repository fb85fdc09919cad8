import { findMinimum } from "@galmodes/numerics";
import type { Profile } from "./profile.ts";
import type { Sample } from "./samples.ts";
import { type Data, settle, type Shape, smooth, type Smoothing } from "./smoother.ts";

/** Where an edge may lie, to judge by the rows after the last sample. */
export interface EdgeRange {
  readonly from: number;
  readonly to: number;
  /** Rows at which a table would end if it were made to end at its edge. */
  readonly likely: readonly number[];
  /** Whether the density is known to be zero at `to`. */
  readonly closed: boolean;
}

/** The costs by which a fitted edge must beat none, and by which a round value may lose to a fitted one. */
const CLEAR_GAIN = 25;
const SMALL_LOSS = 10;
/** An index outside this range is the fit's way of saying that there is a jump, or a tail, and no edge. */
const INDEX = { least: 0.3, most: 11 };

export function edgeRangeOf({ quantity, radius, values }: Profile, samples: readonly Sample[]): EdgeRange {
  const [before, last] = samples.slice(-2);
  const from = last.outer;
  const end = radius.length - 1;
  const next = radius.findIndex((r) => r > from);
  const empty = quantity === "mass" ? values.indexOf(values[end]) : values.findLastIndex((value) => value > 0) + 1;
  const isExact =
    quantity === "density" ? last.rounding < 1e-3 && empty <= next + 1 : empty < end && last.rounding < 1e-6;
  if (next >= 0 && isExact && empty <= end + 1) {
    const to = radius[quantity === "density" ? next : empty];
    if (quantity === "mass" || values[next] < 1e-6 * values[next - 1]) return { from, to, likely: [to], closed: true };
  }
  const step = Math.max(from - before.outer, 0.01 * from);
  const to = Math.min(2 * from, radius[end] + 2 * step);
  const likely = [radius[end], radius[empty]].filter(
    (r) => r <= to && (r > from || (r === from && quantity === "mass")),
  );
  return { from, to, likely, closed: false };
}

function withBestRadius(data: Data, start: Smoothing, { from, to }: EdgeRange): Smoothing {
  const shapeAt = (logGap: number): Shape => ({
    ...start.shape,
    edge: { radius: Math.min(to, from + Math.exp(logGap)) },
  });
  const widest = Math.log(to - from);
  const step = 1;
  // Each of these starts afresh, since a fit with its edge in the wrong place is a bad guide to the last shells.
  const scan = Array.from({ length: 13 }, (_, k) => settle(data, shapeAt(widest - k * step)));
  let best = scan.reduce((a, b) => (b.cost < a.cost ? b : a));
  const cost = (logGap: number): number => {
    const fit = smooth(data, shapeAt(logGap), best);
    if (fit.cost < best.cost) best = fit;
    return fit.cost;
  };
  const found = Math.log((best.shape.edge?.radius ?? to) - from);
  findMinimum(cost, found - step, Math.min(widest, found + step));
  return settle(data, best.shape, best);
}

/** The fit with a freely placed edge, if the table has one. */
export function withEdge(data: Data, start: Smoothing, range: EdgeRange): Smoothing {
  const plain = settle(data, { ...start.shape, edge: undefined });
  const fit = withBestRadius(data, start, range);
  const { radius, index } = fit.curve.edge ?? { radius: 0, index: 0 };
  const isClear = fit.cost < plain.cost - CLEAR_GAIN && radius - range.from < 0.95 * (range.to - range.from);
  return index > INDEX.least && index < INDEX.most && (range.closed || isClear) ? fit : plain;
}

/** Moves the edge onto a row of the table, and its index onto a multiple of ½, where the table allows it. */
export function withRoundEdge(data: Data, fit: Smoothing, range: EdgeRange): Smoothing {
  const { edge } = fit.curve;
  if (!edge) return fit;
  const orRound = (free: Smoothing, round: Smoothing, isClose: boolean): Smoothing =>
    isClose || round.cost < free.cost + SMALL_LOSS ? round : free;
  const radius = range.likely.toSorted((a, b) => Math.abs(a - edge.radius) - Math.abs(b - edge.radius)).at(0);
  const placed =
    radius === undefined
      ? fit
      : orRound(fit, settle(data, { ...fit.shape, edge: { radius } }, fit), Math.abs(radius / edge.radius - 1) < 1e-5);
  const free = placed.curve.edge ?? edge;
  const index = Math.max(1, Math.round(2 * free.index) / 2);
  const round = settle(data, { ...fit.shape, edge: { radius: free.radius, index } }, placed);
  return orRound(placed, round, Math.abs(index - free.index) < 2e-3);
}
