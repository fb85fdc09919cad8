import FFT from "fft.js";
import { type ComplexArray, dot, solveSymmetric } from "./symmetric.ts";

/** How much the series are damped over their length, and so how much of the solution's future wraps round. */
const WRAP = 1e-7;

/**
 * Solves Σ_(k ≤ j) kernel(j − k) a(k) = source(j) for a vector a, and returns probe · a(j) for each probe. The kernel is a
 * packed symmetric matrix; each entry of it and of the source is a series whose length is a power of two, and is
 * overwritten. On a circle of the z-transform just outside |z| = 1 the convolution is a product.
 */
export function solveVolterra(kernel: Float64Array[], source: Float64Array[], probes: Float64Array[]): Float64Array[] {
  const steps = source[0].length;
  const half = steps / 2;
  const fft = new FFT(steps);
  const damping = Float64Array.from({ length: steps }, (_, j) => WRAP ** (j / steps));
  const buffer = new Float64Array(2 * steps);
  for (const series of [...kernel, ...source]) {
    for (let j = 0; j < steps; j++) series[j] *= damping[j];
    fft.realTransform(buffer, series);
    // The first and the last frequency are real, so they share a pair.
    series.set(buffer.subarray(0, steps));
    series[1] = buffer[steps];
  }

  const blank = (length: number): ComplexArray => ({ re: new Float64Array(length), im: new Float64Array(length) });
  const gather = (from: Float64Array[], frequency: number, { re, im }: ComplexArray): void => {
    const real = frequency % half === 0;
    const at = frequency === half ? 1 : 2 * frequency;
    for (let entry = 0; entry < from.length; entry++) {
      re[entry] = from[entry][at];
      im[entry] = real ? 0 : from[entry][at + 1];
    }
  };
  const [matrix, vector] = [blank(kernel.length), blank(source.length)];
  const spectra = probes.map(() => new Float64Array(2 * steps));
  for (let frequency = 0; frequency <= half; frequency++) {
    gather(kernel, frequency, matrix);
    gather(source, frequency, vector);
    solveSymmetric(matrix, vector);
    probes.forEach((probe, p) => {
      spectra[p][2 * frequency] = dot(probe, vector.re);
      spectra[p][2 * frequency + 1] = dot(probe, vector.im);
    });
  }
  return spectra.map((spectrum) => {
    fft.completeSpectrum(spectrum);
    fft.inverseTransform(buffer, spectrum);
    return damping.map((factor, j) => buffer[2 * j] / factor);
  });
}
