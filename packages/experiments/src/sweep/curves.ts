// Summaries of series that share their times.
import type { Signal } from "@galmodes/models";
import { mean } from "../measure/index.ts";
import { logSlope } from "./slope.ts";

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value ** 2)));
}

/** Combines the signals' values at each time. */
export function pointwise(signals: readonly Signal[], combine: (values: number[]) => number): Signal {
  const { t } = signals[0];
  return { t, value: t.map((_, i) => combine(signals.map(({ value }) => value[i]))) };
}

export function difference(a: Signal, b: Signal): Signal {
  return pointwise([a, b], ([first, second]) => first - second);
}

/** One value for each whole stretch of this length, at its middle. */
function inStretches({ t, value }: Signal, length: number, combine: (values: number[]) => number): Signal {
  const samples = Math.max(1, Math.ceil(length / (t[1] - t[0])));
  const starts = Array.from({ length: Math.floor((t.length - 1) / samples) }, (_, k) => k * samples);
  return {
    t: starts.map((start) => (t[start] + t[start + samples]) / 2),
    value: starts.map((start) => combine(value.slice(start, start + samples + 1))),
  };
}

/** The greatest |s| in each half period, since each holds one extreme. */
export function peaksOf(signal: Signal, period: number): Signal {
  return inStretches(signal, period / 2, (values) => Math.max(...values.map(Math.abs)));
}

/** The exponential rate at which an error grows. The first period, in which it rises from zero, is left out. */
export function growthRate(error: Signal, period: number): number | null {
  const { t, value } = inStretches(error, period / 2, rootMeanSquare);
  return logSlope(t.map((time, i) => [time, value[i]] as const).slice(2))?.value ?? null;
}
