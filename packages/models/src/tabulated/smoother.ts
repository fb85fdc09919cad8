// A penalised spline through ln ρ, whose stiffness is the one that makes the table most likely.
import { type DensityCurve, densityOf, edgeGap, type Stretch, stretched } from "./curve.ts";
import { type Equation, solveBanded } from "./least-squares.ts";
import { LEAST_NOISE, median } from "./noise.ts";
import type { Sample } from "./samples.ts";
import { basisAt, SPLINE_DEGREE } from "./spline.ts";

export interface Data {
  readonly samples: readonly Sample[];
  readonly noise: readonly number[];
}

/** What is held fixed in one fit. An edge's index is fitted unless it is given. */
export interface Shape extends Stretch {
  readonly stiffest?: keyof typeof DIFFERENCES;
  readonly edge?: { readonly radius: number; readonly index?: number };
}

export interface Smoothing {
  readonly shape: Shape;
  readonly curve: DensityCurve;
  /** ln of the weight on the coefficients' differences. */
  readonly stiffness: number;
  /** −2 ln of the marginal likelihood, up to a constant. Of two fits the lower is the better. */
  readonly cost: number;
  /** The scatter about the curve, in units of the noise. */
  readonly scatter: number;
}

/** The stiffest curve is a cubic in the stretched radius, or a straight line. */
const DIFFERENCES = { cubic: [1, -4, 6, -4, 1], line: [1, -2, 1] };
const KNOT_SPACING = 0.12;
const SEGMENTS = { least: 24, most: 90 };
const STIFFNESS = { least: -3, first: 6, most: 22 };

/** The ln of a mean density is not linear in the unknowns, so it is expanded about the curve `near`. */
function linearised(sample: Sample, near?: (r: number) => Float64Array): { shares: number[]; target: number } {
  const { nodes, logDensity } = sample;
  const densities = nodes.map(({ r }) => (near && nodes.length > 1 ? near(r)[0] : 1));
  const mean = nodes.reduce((sum, { weight }, j) => sum + weight * densities[j], 0);
  const shares = nodes.map(({ weight }, j) => (weight * densities[j]) / mean);
  const target = shares.reduce((sum, share, j) => sum + share * Math.log(densities[j] / mean), logDensity);
  return near && !Number.isFinite(target) ? linearised(sample) : { shares, target };
}

function equationsOf({ samples, noise }: Data, shape: Shape, segments: number, near?: DensityCurve): Equation[] {
  const origin = stretched(shape, shape.first);
  const perKnot = segments / (stretched(shape, shape.last) - origin);
  const { edge } = shape;
  const nearAt = near && densityOf({ ...near, edge: edge && near.edge && { ...near.edge, radius: edge.radius } });
  return samples.map((sample, i) => {
    const { shares, target } = linearised(sample, nearAt);
    const bases = sample.nodes.map(({ r }) => basisAt(perKnot * (stretched(shape, r) - origin), segments));
    const start = Math.min(...bases.map((basis) => basis.start));
    const values = new Array<number>(Math.max(...bases.map((basis) => basis.start)) - start + SPLINE_DEGREE + 1).fill(
      0,
    );
    let logGap = 0;
    bases.forEach((basis, j) => {
      basis.values.forEach((value, k) => (values[basis.start - start + k] += (shares[j] * value) / noise[i]));
      if (edge) logGap += shares[j] * Math.log(edgeGap(sample.nodes[j].r, edge.radius));
    });
    const border = edge?.index === undefined ? logGap / noise[i] : 0;
    return { start, values, border, target: (target - (edge?.index ?? 0) * logGap) / noise[i] };
  });
}

/** The fit as a function of its stiffness. */
export function smootherOf(data: Data, shape: Shape, near?: DensityCurve): (stiffness: number) => Smoothing {
  const span = stretched(shape, shape.last) - stretched(shape, shape.first);
  const segments = Math.max(SEGMENTS.least, Math.min(SEGMENTS.most, Math.ceil(span / KNOT_SPACING)));
  const size = segments + SPLINE_DEGREE;
  const difference = DIFFERENCES[shape.stiffest ?? "cubic"];
  const freeTerms = difference.length - 1;
  const penalty = [...difference];
  const penalties = Array.from({ length: size - freeTerms }, (_, start) => ({
    start,
    values: penalty,
    border: 0,
    target: 0,
  }));
  const equations = [...equationsOf(data, shape, segments, near), ...penalties].sort((a, b) => a.start - b.start);
  const freedom = data.samples.length - freeTerms;
  const leastVariance = (LEAST_NOISE / median(data.noise)) ** 2;

  return (stiffness) => {
    difference.forEach((weight, k) => (penalty[k] = weight * Math.exp(stiffness)));
    const { x, z, squaredResidual, logDeterminant } = solveBanded(equations, size);
    const variance = Math.max(leastVariance, squaredResidual / freedom);
    // The last term makes fits with different numbers of knots comparable: it counts the free cubic in units of the span.
    const complexity =
      logDeterminant - 2 * penalties.length * stiffness - freeTerms * (freeTerms - 1) * Math.log(segments);
    const edge = shape.edge && { radius: shape.edge.radius, index: shape.edge.index ?? z };
    return {
      shape,
      curve: { core: shape.core, first: shape.first, last: shape.last, coefficients: x, edge },
      stiffness,
      cost: freedom * Math.log(variance) + squaredResidual / variance + complexity,
      scatter: Math.sqrt(variance),
    };
  };
}

/** The best fit of this shape. `near` is an earlier fit to start from. */
export function smooth(data: Data, shape: Shape, near?: Smoothing): Smoothing {
  const fitAt = smootherOf(data, shape, near?.curve);
  let best = fitAt(near?.stiffness ?? STIFFNESS.first);
  for (const step of near ? [-0.5, 0.5] : [-3, 3, -0.5, 0.5]) {
    while (best.stiffness + step >= STIFFNESS.least && best.stiffness + step <= STIFFNESS.most) {
      const trial = fitAt(best.stiffness + step);
      if (!(trial.cost < best.cost)) break;
      best = trial;
    }
  }
  return best;
}

/** The same, repeated until the means over shells and bins are those of the curve itself. */
export function settle(data: Data, shape: Shape, near?: Smoothing): Smoothing {
  let fit = smooth(data, shape, near);
  if (data.samples.every(({ nodes }) => nodes.length === 1)) return fit;
  for (let pass = 0; pass < 3; pass++) fit = smooth(data, shape, fit);
  return fit;
}

/** ln of each sample's mean density on a curve. */
export function predictions(samples: readonly Sample[], curve: DensityCurve): number[] {
  const curveAt = densityOf(curve);
  return samples.map(({ nodes }) => Math.log(nodes.reduce((sum, { r, weight }) => sum + weight * curveAt(r)[0], 0)));
}
