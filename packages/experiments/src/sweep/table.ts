import { significant, withError } from "../text/index.ts";
import type { SweepPoint } from "./point.ts";

export const POINT_COLUMNS = ["N", "ω", "γ", "limit's γ", "trusted", "noise rate", "resonant", "fitted"];

/** A point in words and rounded numbers, for the terminal and the report alike. */
export function pointCells(point: SweepPoint): string[] {
  const { particles, fit, limit, trustedUntil, noiseGrowth, resonance, seeds } = point;
  const all = seeds.fitted + seeds.tooNoisy + seeds.missing;
  return [
    particles.toLocaleString("en-US"),
    fit ? withError(fit.omega, fit.omegaError) : trustedUntil === null ? "runs missing" : "too noisy",
    fit ? withError(fit.damping, fit.dampingError) : "–",
    limit ? significant(limit.damping, 3) : "–",
    trustedUntil === null ? "–" : significant(trustedUntil, 3),
    noiseGrowth === null ? "–" : noiseGrowth.toFixed(3),
    resonance ? resonance.particles.toLocaleString("en-US") : "–",
    trustedUntil === null ? "–" : `${seeds.fitted}/${all}`,
  ];
}

export const POINT_KEY =
  "ω and γ are means over the seeds. Each point is fitted from t = 0 to its time of trust, and the limit's γ on the same window.";
