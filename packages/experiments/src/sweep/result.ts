import type { Continuum, Signal } from "@galmodes/models";
import type { Fit } from "../fit/index.ts";
import { isInGap, limitInWords, trendInWords } from "./conclusion.ts";
import { peaksOf } from "./curves.ts";
import type { SweepPoint } from "./point.ts";
import type { Band, Reference } from "./reference.ts";
import { type Trend, trendOf } from "./series.ts";
import { seriesOf, type Study } from "./study.ts";

export interface SweepModel {
  readonly name: string;
  readonly concentration: number;
  readonly limit: Fit;
  readonly continuum: Continuum;
  readonly band: Band;
  readonly gapMode: number | null;
  readonly inGap: boolean;
  /** The peaks of the exact signal. */
  readonly envelope: Signal;
  readonly conclusion: string;
}

export interface SweepSeries extends Trend {
  readonly conclusion: string;
}

export interface SweepResult {
  readonly start: string;
  readonly seeds: number;
  /** That of the first model. */
  readonly limit: Fit;
  readonly models: readonly SweepModel[];
  readonly series: readonly SweepSeries[];
  /** Series by series, in order of rising N. */
  readonly points: readonly SweepPoint[];
}

function modelOf(reference: Reference): SweepModel {
  const { name, concentration, limit, continuum, band, gapMode, exact } = reference;
  const envelope = peaksOf(exact.signal, (2 * Math.PI) / limit.omega);
  const inGap = isInGap(reference);
  return { name, concentration, limit, continuum, band, gapMode, inGap, envelope, conclusion: limitInWords(reference) };
}

/** The points of the series with this index. */
export function pointsOfSeries(
  { series, points }: { series: readonly unknown[]; points: readonly SweepPoint[] },
  index: number,
): SweepPoint[] {
  const length = points.length / series.length;
  return points.slice(index * length, (index + 1) * length);
}

/** `points` are in the order of `pointsOf(study)`. */
export function sweepResult(
  study: Study,
  references: readonly Reference[],
  points: readonly SweepPoint[],
): SweepResult {
  const specs = seriesOf(study);
  const series = specs.map(({ model }, index) => {
    const own = pointsOfSeries({ series: specs, points }, index);
    const trend = trendOf(own, references[model]);
    return { ...trend, conclusion: trendInWords(trend, own, references[model]) };
  });
  const { settings, seeds } = study;
  return { start: settings.start, seeds, limit: references[0].limit, models: references.map(modelOf), series, points };
}
