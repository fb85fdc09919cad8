import { fade, LineSum } from "./line-sum.ts";
import { forEachHarmonic, type OrbitTable } from "./orbits.ts";
import type { Source } from "./source.ts";
import { dot, multiply } from "./symmetric.ts";
import { solveVolterra } from "./volterra.ts";

export interface TimeGrid {
  readonly step: number;
  /** A power of two. */
  readonly steps: number;
}

/** Between these phases per step a harmonic passes from oscillating to following the field without delay. */
const [FASTEST_KEPT, NYQUIST] = [2, 3];

/** The harmonics that are too weak to follow in time make up at most this much of the response. */
const NEGLIGIBLE = 1e-4;

/**
 * The change in probe · A since t = 0, for each probe, on a grid of times. With a = A − A(0) and ν = nΩ,
 *
 *     H a(t) − ∫₀ᵗ K(t − t′) a(t′) dt′ = S(t) − S(0),
 *     K(t) = G ∫ F Σ 2ν sin νt ψₙ ψₙᵀ dΓ,     S(t) = G ∫ F Σ 2 cos νt ψₙ [(𝒟χ)ₙ − ψₙ·A(0)] dΓ.
 *
 * The integral becomes a sum whose weights give each harmonic its exact response to a field that is constant or
 * quadratic in time. That is of fourth order in the step, and stays right for harmonics that the step cannot resolve.
 */
export function evolve(
  table: OrbitTable,
  source: Source,
  { step, steps }: TimeGrid,
  probes: Float64Array[],
): Float64Array[] {
  const { gram, size } = table.basis;
  const kernelSum = new LineSum(steps, gram.length);
  const sourceSum = new LineSum(steps, size);
  const instant = gram.map((entry, k) => entry - table.staticResponse[k]);
  const unbalanced = multiply(instant, source.field);

  const negligible = (NEGLIGIBLE * size) / (table.orbits.length * table.orbits[0].harmonics.length);
  const outer = new Float64Array(gram.length);
  forEachHarmonic(table, (orbit, n, psi) => {
    const phase = n * orbit.frequency * step;
    const weight = orbit.weight * fade((phase - FASTEST_KEPT) / (NYQUIST - FASTEST_KEPT));
    if (weight === 0) return;
    const line = { phase, spacing: n * orbit.frequencySpacing * step };
    if (Math.abs(weight) * strengthOf(psi, gram) > negligible) {
      // The delayed part of the static response, which is 2 for a vanishing step; Σ sin jθ = ½ cot ½θ.
      const delayed = 2 * weight * (Math.sin(phase / 2) / (phase / 2)) ** 2;
      const amplitude = -2 * delayed * Math.tan(phase / 2);
      for (let i = 0, entry = 0; i < size; i++) {
        for (let j = 0; j <= i; j++, entry++) {
          const product = psi[i] * psi[j];
          instant[entry] += delayed * product;
          outer[entry] = amplitude * product;
        }
      }
      kernelSum.add(line, outer);
    }
    const drive = 2 * weight * (source.harmonic(orbit, n) - dot(psi, source.field));
    for (let alpha = 0; alpha < size; alpha++) psi[alpha] *= drive;
    sourceSum.add(line, psi);
  });

  const kernel = kernelSum.series("sine");
  kernel.forEach((series, entry) => (series[0] = instant[entry]));
  const drives = sourceSum.series("cosine");
  drives.forEach((series, alpha) => {
    for (let j = 0; j < steps; j++) series[j] -= unbalanced[alpha];
    // Unresolved harmonics make the source jump at t = 0, where it takes its mean.
    series[0] /= 2;
  });
  return solveVolterra(kernel, drives, probes);
}

/** ψᵀ H⁻¹ ψ, roughly. */
function strengthOf(psi: Float64Array, gram: Float64Array): number {
  let sum = 0;
  for (let i = 0, diagonal = 0; i < psi.length; diagonal += ++i + 1) sum += (psi[i] * psi[i]) / gram[diagonal];
  return sum;
}
