import type { Signal } from "@galmodes/models";
import { type DampedCosine, fitDampedCosine } from "./damped-cosine.ts";
import { strongestFrequency } from "./peak.ts";
import { detrended, meanSquare, samplesIn, type Window } from "./samples.ts";

/** A complex frequency, ω − iγ. */
export interface Ringing {
  readonly omega: number;
  readonly damping: number;
}

/** The one damped cosine that best follows a signal in a window. */
export interface Estimate extends Ringing {
  readonly window: Window;
  /** At the start of the window. */
  readonly amplitude: number;
  /** The signal's root mean square. */
  readonly size: number;
  /** What the cosine leaves over, as a fraction of `size`. */
  readonly residual: number;
  readonly whiteError: number;
  readonly cosine: DampedCosine;
}

export interface EstimateOptions {
  readonly window: Window;
  readonly trend?: boolean;
  /** By default the search starts at the peak of the spectrum. */
  readonly near?: Ringing;
}

const FEWEST_SAMPLES = 10;
const FEWEST_CYCLES = 0.7;

export function distance(a: Ringing, b: Ringing): number {
  return Math.hypot(a.omega - b.omega, a.damping - b.damping);
}

/** Undefined when the window holds too few samples, or no oscillation. */
export function estimate(signal: Signal, { window, trend = false, near }: EstimateOptions): Estimate | undefined {
  const raw = samplesIn(signal, window);
  if (raw.x.length < FEWEST_SAMPLES) return undefined;
  const centred = trend ? detrended(raw) : raw;
  const size = Math.sqrt(meanSquare(centred));
  if (!(size > 1e-13 * Math.sqrt(meanSquare(raw)))) return undefined;
  const samples = { ...centred, y: centred.y.map((y) => y / size) };

  const half = (window[1] - window[0]) / 2;
  const guess = near
    ? { frequency: near.omega * half, decay: near.damping * half }
    : { frequency: strongestFrequency(samples), decay: 0 };
  const cosine = fitDampedCosine(samples, guess, trend);
  if (!cosine || cosine.frequency < Math.PI * FEWEST_CYCLES) return undefined;
  return {
    omega: cosine.frequency / half,
    damping: cosine.decay / half,
    window,
    amplitude: size * cosine.amplitude * Math.exp(cosine.decay),
    size,
    residual: Math.sqrt(meanSquare(cosine.residual)),
    whiteError: cosine.whiteError / half,
    cosine,
  };
}
