import type { Signal } from "@galmodes/models";
import { estimate, type Fit, fitExact, fitSignal, partsOf, type Window } from "../fit/index.ts";
import { mean, studentFactor } from "../measure/index.ts";

type Estimate = NonNullable<ReturnType<typeof estimate>>;

/** A sample's own ω is off by about this many times the relative size of the slow noise in I; see docs/series.md. */
const SAMPLE_BIAS = 7;
/** I is at least this many times its own oscillation, though a series may have had its mean removed. */
const LEAST_MEAN = 10;

/** How far ω and γ move from the whole window to each part of it. */
function wanderOf(signal: Signal, whole: Estimate): number[] | undefined {
  const windows = partsOf(whole.window);
  const parts = windows.flatMap((window) => estimate(signal, { window, trend: true, near: whole }) ?? []);
  if (parts.length < windows.length) return undefined;
  return parts.flatMap(({ omega, damping }) => [omega - whole.omega, damping - whole.damping]);
}

/**
 * The r.m.s. of the noise that lasts from one row to the next. It is the misfit, less what the exact signal has of it too
 * and less the second harmonic that any finite amplitude brings.
 */
function slowNoiseOf(measured: Estimate, exact: Estimate): number {
  const { frequency, decay, residual } = measured.cosine;
  const { x, y, weight } = residual;
  const product = (a: Float64Array, b: Float64Array, lag = 0): number =>
    weight.reduce((sum, w, i) => sum + w * a[i] * (b[i + lag] ?? 0), 0);
  const harmonics = [Math.cos, Math.sin].map((wave) =>
    x.map((at) => Math.exp(-2 * decay * at) * wave(2 * frequency * at)),
  );
  const noise = [exact.cosine.residual.y, ...harmonics].reduce((rest, shape) => {
    const share = product(rest, shape) / (product(shape, shape) || 1);
    return rest.map((value, i) => value - share * shape[i]);
  }, y);
  return measured.size * Math.sqrt(Math.max(0, product(noise, noise, 1)));
}

/** The fit of an exact signal, with the same freedom of an offset and a drift as a series has. */
export function fitExactSeries(exact: Signal, error: number, window: Window): Fit | null {
  const [fit, trended] = [fitExact(exact, error, window), estimate(exact, { window, trend: true })];
  return fit && trended ? { ...fit, omega: trended.omega, damping: trended.damping } : null;
}

/**
 * Fits a series that has noise and no twin. `exact` is the linear response at the same times. It serves only to tell
 * noise from the shape that the signal should have, so that a decay which is not exponential is not taken for noise.
 */
export function fitSeries(series: Signal, exact: Signal, window: Window): Fit | null {
  const fit = fitSignal(series, { window, trend: true });
  const [measured, expected] = [series, exact].map((signal) => estimate(signal, { window, trend: true }));
  if (!fit || !measured || !expected) return fit;

  const [wander, dueWander] = [wanderOf(series, measured), wanderOf(exact, expected)];
  const unexplained = wander && dueWander && Math.hypot(...wander.map((move, i) => move - dueWander[i])) / 2;
  const scatter =
    studentFactor(4) * Math.min(fit.dampingError, Math.hypot(measured.whiteError, unexplained ?? Infinity));
  // A finite sample is a slightly different galaxy, with a frequency of its own that no scatter about a fit can show.
  const inertia = Math.max(Math.abs(mean(series.value)), LEAST_MEAN * measured.size);
  const bias = (SAMPLE_BIAS * fit.omega * slowNoiseOf(measured, expected)) / inertia;
  return { ...fit, omegaError: Math.hypot(scatter, bias), dampingError: scatter };
}
