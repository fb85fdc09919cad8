import { centred } from "../centred.ts";
import { mean, studentFactor } from "../measure/index.ts";

export interface Slope {
  readonly value: number;
  /** Null from two points, through which any line passes. */
  readonly error: number | null;
}

/** The slope of log y against x, by least squares, with its error from the residuals. Null without two positive y. */
export function logSlope(points: readonly (readonly [x: number, y: number])[]): Slope | null {
  const usable = points.filter(([, y]) => y > 0);
  if (usable.length < 2) return null;
  const x = centred(usable.map(([x]) => x));
  const y = centred(usable.map(([, y]) => Math.log(y)));
  const spread = mean(x.map((xi) => xi ** 2));
  const value = mean(x.map((xi, i) => xi * y[i])) / spread;
  const freedom = usable.length - 2;
  if (freedom === 0) return { value, error: null };
  const misfit = mean(x.map((xi, i) => (y[i] - value * xi) ** 2));
  return { value, error: studentFactor(freedom) * Math.sqrt(misfit / (spread * freedom)) };
}
