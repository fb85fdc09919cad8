import { segmentOf } from "./grid.ts";
import type { RealFunction } from "./types.ts";

/** The piecewise cubic with the given values and slopes at the rising knots. */
export function hermite(knots: ArrayLike<number>, values: ArrayLike<number>, slopes: ArrayLike<number>): RealFunction {
  return (x) => {
    const i = segmentOf(knots, x);
    const width = knots[i + 1] - knots[i];
    const t = (x - knots[i]) / width;
    const rise = values[i + 1] - values[i];
    const bend = (1 - t) * (width * slopes[i] - rise) + t * (rise - width * slopes[i + 1]);
    return values[i] + t * (rise + (1 - t) * bend);
  };
}
