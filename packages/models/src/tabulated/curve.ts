import { SPLINE_DEGREE, splineOf } from "./spline.ts";

/**
 * The spline's knots are evenly spaced, from r = `first` to `last`, in u = ln q + 2q/last with q² = r² + core².
 * So u goes as r² in a core, as ln r along a power law, and as r towards a cut-off.
 */
export interface Stretch {
  readonly core: number;
  readonly first: number;
  readonly last: number;
}

export interface Edge {
  readonly radius: number;
  readonly index: number;
}

/** ρ = exp(spline) · (1 − r²/radius²)^index. Without an edge the second factor is 1. */
export interface DensityCurve extends Stretch {
  readonly coefficients: readonly number[];
  readonly edge?: Edge;
}

const LINEAR_PART = 2;

export function stretched({ core, last }: Stretch, r: number): number {
  const q = Math.sqrt(r * r + core * core);
  return Math.log(q) + (LINEAR_PART * q) / last;
}

/** 1 − r²/radius², without losing digits at the edge. */
export function edgeGap(r: number, radius: number): number {
  return Math.max(0, ((radius - r) * (radius + r)) / (radius * radius));
}

/** The same curve with lengths in this unit. */
export function inLengthUnit(curve: DensityCurve, unit: number): DensityCurve {
  const { core, first, last, coefficients, edge } = curve;
  const stretch = { core: core / unit, first: first / unit, last: last / unit };
  return { ...stretch, coefficients, ...(edge && { edge: { radius: edge.radius / unit, index: edge.index } }) };
}

/** Gives ρ, dρ/da and d²ρ/da² with a = r², in one array that it reuses. Softening puts r² + ε² for r² in the spline. */
export function densityOf(curve: DensityCurve, softening = 0): (r: number) => Float64Array {
  const spline = splineOf(curve.coefficients);
  const origin = stretched(curve, curve.first);
  const perKnot = (curve.coefficients.length - SPLINE_DEGREE) / (stretched(curve, curve.last) - origin);
  const [core2, linear] = [curve.core ** 2 + softening ** 2, LINEAR_PART / curve.last];
  const { radius, index } = curve.edge ?? { radius: 0, index: 0 };
  const out = new Float64Array(3);
  return (r) => {
    const q2 = r * r + core2;
    const q = Math.sqrt(q2);
    spline(perKnot * (Math.log(q) + linear * q - origin), out);
    const pace = (perKnot * (1 + linear * q)) / (2 * q2);
    const logSlope = out[1] * pace;
    const logCurvature = out[2] * pace * pace - (out[1] * perKnot * (2 + linear * q)) / (4 * q2 * q2);
    const gap = index === 0 ? 1 : edgeGap(r, radius);
    const fall = index === 0 ? 0 : 1 / (radius * radius);
    const smooth = Math.exp(out[0]);
    const overGap = smooth * gap ** (index - 1);
    out[0] = gap > 0 ? overGap * gap : 0;
    out[1] = overGap * (gap * logSlope - index * fall);
    out[2] =
      overGap * (gap * (logCurvature + logSlope ** 2) - index * fall * (2 * logSlope - ((index - 1) * fall) / gap));
    return out;
  };
}
