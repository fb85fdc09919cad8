import type { DensityCurve } from "./curve.ts";
import { type Data, predictions, type Smoothing, smootherOf } from "./smoother.ts";

/** However exact a table is, its curve may be moved by this much in ln ρ. */
const LEEWAY = 3e-4;

/**
 * The best curve, and then stiffer ones and ones with another core, so long as they stay within the table's noise of it.
 * f takes 2½ derivatives of the curve, so noise alone can make the best one's negative.
 */
export function* plausibleCurves({ data, fit }: { data: Data; fit: Smoothing }): Generator<DensityCurve> {
  yield fit.curve;
  const best = predictions(data.samples, fit.curve);
  const leeway = data.noise.map((noise) => Math.max(LEEWAY, fit.scatter * noise));
  const isPlausible = (curve: DensityCurve): boolean => {
    const shifts = predictions(data.samples, curve).map((y, i) => (y - best[i]) / leeway[i]);
    return Math.hypot(...shifts) < Math.sqrt(shifts.length) / 2;
  };
  for (const stiffest of ["cubic", "line"] as const) {
    for (const factor of fit.shape.core > 0 ? [1, 3, 1 / 3, 9, 1 / 9] : [1]) {
      const fitAt = smootherOf(data, { ...fit.curve, core: factor * fit.shape.core, stiffest }, fit.curve);
      for (let step = 0; step < 9; step++) {
        const { curve } = fitAt((stiffest === "cubic" ? fit.stiffness : 5) + step);
        if (!isPlausible(curve)) break;
        yield curve;
      }
    }
  }
}
