import type { Signal } from "@galmodes/models";

export interface TrustOptions {
  readonly period: number;
  readonly sampling: string;
}

/** A random sample's noise grows slowly and averages out. A lattice's error is nothing until it runs away. */
const TOLERATED_NOISE = { stochastic: 0.25, lattice: 0.1 };
/** Noise below this fraction of the initial signal spoils nothing, however far the signal has decayed. */
const HARMLESS_NOISE = 0.005;

/** The greatest |s| in the period up to each time. */
export function envelopeOf({ t, value }: Signal, period: number): number[] {
  return t.map((now, i) => {
    let peak = 0;
    for (let j = i; j >= 0 && t[j] >= now - period; j--) peak = Math.max(peak, Math.abs(value[j]));
    return peak;
  });
}

/** The last time before the noise first passes a set fraction of the signal's envelope. */
export function timeOfTrust(signal: Signal, noise: readonly number[], { period, sampling }: TrustOptions): number {
  const tolerated = sampling === "lattice" ? TOLERATED_NOISE.lattice : TOLERATED_NOISE.stochastic;
  const envelope = envelopeOf(signal, period);
  // Noise that has run away swells the envelope too, so that is never credited with more than the start had.
  const spoiled = noise.findIndex((size, i) => size > Math.max(HARMLESS_NOISE, tolerated * Math.min(1, envelope[i])));
  return signal.t[spoiled < 0 ? signal.t.length - 1 : Math.max(0, spoiled - 1)];
}
