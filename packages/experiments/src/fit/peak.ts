import FFT from "fft.js";
import { interpolated, type Samples, taper } from "./samples.ts";

const PADDING = 4;

/** The highest point of the tapered spectrum, at one cycle in the window or more, in radians per unit of x. */
export function strongestFrequency(samples: Samples): number {
  const points = 2 ** Math.ceil(Math.log2(samples.x.length));
  const even = new Float64Array(PADDING * points);
  for (let i = 0; i < points; i++) {
    const x = (2 * i + 1) / points - 1;
    even[i] = taper(x) * interpolated(samples, x);
  }
  const spectrum = new Float64Array(2 * even.length);
  new FFT(even.length).realTransform(spectrum, even);
  const power = (bin: number): number => spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
  let best = PADDING;
  for (let bin = best; bin < (PADDING * samples.x.length) / 2; bin++) if (power(bin) > power(best)) best = bin;
  return (Math.PI * best) / PADDING;
}
