import { gaussLegendre } from "@galmodes/numerics";
import FFT from "fft.js";

/** A line is spread over this many bins, which leaves an error of 1e-7. */
const SPREAD = 8;
const OVERSAMPLING = 4;
const SHORTEST_SPAN = 8;

const STEEPNESS = 2.3 * SPREAD;

/**
 * The "exponential of semicircle" window of non-uniform FFTs, at a distance in bins. It is lowered to be continuous at
 * its ends, since the large weights of a finite part would magnify a step.
 */
function window(distance: number): number {
  return Math.exp(STEEPNESS * Math.sqrt(Math.max(0, 1 - (4 * distance * distance) / SPREAD ** 2))) - 1;
}

/** Falls smoothly from 1 at x ≤ 0 to 0 at x ≥ 1. */
export function fade(x: number): number {
  if (x <= 0 || x >= 1) return x <= 0 ? 1 : 0;
  return 1 - x * x * x * x * (35 - x * (84 - x * (70 - 20 * x)));
}

/** A line fades out while its phase gets ahead of its neighbour's by between these angles; at 2π they would recur. */
const [FADE_FROM, FADE_TO] = [1.5, 6];

export interface Line {
  /** Radians per step, from 0 to π. */
  readonly phase: number;
  /** The difference in `phase` from the neighbouring lines. */
  readonly spacing: number;
}

/**
 * Sums Σ amplitude · exp(i · phase · j) over spectral lines for the steps j = 0 … steps − 1, for many amplitudes at once.
 *
 * The lines sample a continuum, whose parts cancel by phase mixing while the samples would recur. So each line is faded
 * out before it recurs, smoothly from line to line, which removes only what has cancelled. The time is cut into octaves
 * for this, and a line is binned by the last octaves that it lives to see.
 */
export class LineSum {
  readonly #steps: number;
  readonly #channels: number;
  /** The spectra that last for steps, steps/2, steps/4, …, made when first needed. */
  readonly #spectra: (Float64Array | undefined)[] = [];

  /** `steps` is a power of two. */
  constructor(steps: number, channels: number) {
    this.#steps = steps;
    this.#channels = channels;
  }

  add({ phase, spacing }: Line, amplitudes: Float64Array): void {
    for (let octave = 0, added = 0; added < 1; octave++) {
      const span = this.#steps >> octave;
      const alive = span <= SHORTEST_SPAN ? 1 : fade((spacing * span - FADE_FROM) / (FADE_TO - FADE_FROM));
      if (alive > added) {
        const bins = (OVERSAMPLING * span) / 2 + 2 * SPREAD;
        const spectrum = (this.#spectra[octave] ??= new Float64Array(bins * this.#channels));
        spread(spectrum, (phase * OVERSAMPLING * span) / (2 * Math.PI) + SPREAD, alive - added, amplitudes);
      }
      added = alive;
    }
  }

  /** The real or the imaginary part of the sums, channel by channel. */
  series(part: "cosine" | "sine"): Float64Array[] {
    const channels = this.#channels;
    const result = Array.from({ length: channels }, () => new Float64Array(this.#steps));
    this.#spectra.forEach((spectrum, octave) => {
      if (!spectrum) return;
      const span = this.#steps >> octave;
      const size = OVERSAMPLING * span;
      const fft = new FFT(size);
      const [input, output] = [new Float64Array(size), new Float64Array(2 * size)];
      const gains = windowTransform(span);
      const [offset, sign] = part === "cosine" ? [0, 1] : [1, -1];
      for (let channel = 0; channel < channels; channel++) {
        input.fill(0);
        for (let entry = channel, bin = -SPREAD; entry < spectrum.length; entry += channels, bin++) {
          input[bin & (size - 1)] += spectrum[entry];
        }
        fft.realTransform(output, input);
        const sums = result[channel];
        for (let j = 0; j < span; j++) sums[j] += (sign * output[2 * j + offset]) / gains[j];
      }
    });
    return result;
  }
}

/** The innermost loop of the whole solver, so the eight bins are written out. */
function spread(spectrum: Float64Array, position: number, factor: number, amplitudes: Float64Array): void {
  const channels = amplitudes.length;
  const first = Math.ceil(position - SPREAD / 2) | 0;
  const offset = first - position;
  const w0 = factor * window(offset);
  const w1 = factor * window(offset + 1);
  const w2 = factor * window(offset + 2);
  const w3 = factor * window(offset + 3);
  const w4 = factor * window(offset + 4);
  const w5 = factor * window(offset + 5);
  const w6 = factor * window(offset + 6);
  const w7 = factor * window(offset + 7);
  for (let channel = 0; channel < channels; channel++) {
    const amplitude = amplitudes[channel];
    let entry = first * channels + channel;
    spectrum[entry] += w0 * amplitude;
    spectrum[(entry += channels)] += w1 * amplitude;
    spectrum[(entry += channels)] += w2 * amplitude;
    spectrum[(entry += channels)] += w3 * amplitude;
    spectrum[(entry += channels)] += w4 * amplitude;
    spectrum[(entry += channels)] += w5 * amplitude;
    spectrum[(entry += channels)] += w6 * amplitude;
    spectrum[entry + channels] += w7 * amplitude;
  }
}

/** The factor by which spreading has scaled each step. */
function windowTransform(span: number): Float64Array {
  const { nodes, weights } = gaussLegendre(16, 0, SPREAD / 2);
  const gains = new Float64Array(span);
  nodes.forEach((distance, k) => {
    const height = 2 * weights[k] * window(distance);
    for (let j = 0; j < span; j++) gains[j] += height * Math.cos((2 * Math.PI * distance * j) / (OVERSAMPLING * span));
  });
  return gains;
}
