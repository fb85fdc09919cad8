// With w² = v_r² + (1 + r²/r_a²) v_t², Q = Ψ − w²/2, and w makes an angle α with the radius. At one Q the mass is then spread as
// r^(2 − 2β) (1 + r²/r_a²)^(β − 1) (Ψ − Q)^(½ − β) dr × sin^(1 − 2β) α dα, whatever f₀ is.
import { anisotropyOf, coreRadius, distributionAt, hasEdge, type Model, remembered } from "@galmodes/models";
import { radiusFromPotential, totalMass } from "@galmodes/models";
import { linspace, type RealFunction } from "@galmodes/numerics";
import { BLOCK } from "../kernel/layout.ts";
import { tableDepthOf } from "./depth.ts";
import { blankStar, type Sampler, type Star } from "./star.ts";
import { brokenLine, cumulative, curveThrough, midpoints, surfaceThrough } from "./tables.ts";
import { UNIFORM_POINTS } from "./uniform.ts";

export interface EqualMassOptions {
  readonly particles: number;
  readonly sampling: keyof typeof UNIFORM_POINTS;
  readonly seed: string;
}

const QUANTILES = 48;
const CELLS = 256;
const ENERGY_CELLS = 4096;

/** A quantile of radius in a form that r follows smoothly: the fraction starts and ends as a power. */
function straightenerOf(beta: number): RealFunction {
  if (beta === 0) return (fraction) => Math.cbrt(1 - Math.cbrt((1 - fraction) ** 2));
  return (fraction) => (-Math.expm1(Math.log1p(-fraction) / (1.5 - beta))) ** (1 / (3 - 2 * beta));
}

interface ShellOfStars {
  readonly furthest: number;
  readonly volume: number;
  /** The logarithm of r / (furthest − r), over the same odds of its straightened quantile, at the midpoints of that. */
  readonly logOdds: number[];
}

function shellOfStars(model: Model, q: number, core: number): ShellOfStars {
  const { beta, inverseSquareRadius } = anisotropyOf(model);
  const furthest = radiusFromPotential(model, q);
  // The cells of a wide shell must still resolve the core and r_a.
  const reach = Math.asinh(furthest * Math.max(1 / core, Math.sqrt(inverseSquareRadius)));
  const unit = furthest / Math.sinh(reach);
  const radius = (x: number): number => unit * Math.sinh(reach * Math.sin((Math.PI / 2) * x));
  const sums = cumulative((x) => {
    const r = radius(x);
    const stretch = 1 + r * r * inverseSquareRadius;
    const density = ((r * r) / stretch) ** (1 - beta) * Math.max(0, model.potential(r) - q) ** (0.5 - beta);
    return density * reach * Math.hypot(r, unit) * Math.cos((Math.PI / 2) * x);
  }, CELLS);
  const volume = sums[CELLS];
  const straightened = straightenerOf(beta);
  const quantiles = sums.map((sum) => straightened(sum / volume));
  const radiusAt = brokenLine(quantiles, linspace(0, 1, CELLS + 1).map(radius));
  const logOdds = midpoints(QUANTILES).map((quantile) => {
    const r = radiusAt(quantile);
    return Math.log((r * (1 - quantile)) / ((furthest - r) * quantile));
  });
  return { furthest, volume, logOdds };
}

/** cos α from a uniform number. */
function directionOf(beta: number): RealFunction {
  if (beta === 0) return (uniform) => 2 * uniform - 1;
  const sums = cumulative((x) => Math.sin((Math.PI / 2) * x) ** (1 - 2 * beta), CELLS);
  const root = 1 / (2 - 2 * beta);
  const quantiles = sums.map((sum) => (sum / sums[CELLS]) ** root);
  const angleAt = brokenLine(quantiles, linspace(0, Math.PI / 2, CELLS + 1));
  return (uniform) => (uniform < 0.5 ? -1 : 1) * Math.cos(angleAt((1 - Math.abs(2 * uniform - 1)) ** root));
}

/** Turns three uniform numbers into a star of the model, by inverting the distributions of Q, r and α in turn. */
type Placer = (point: Float64Array, star: Star) => void;

function placerOf(model: Model): Placer {
  const { beta, inverseSquareRadius } = anisotropyOf(model);
  const scale = tableDepthOf(model);
  const core = coreRadius(model);
  const shells = midpoints(scale.cells).map((depth) => shellOfStars(model, scale.energy(depth), core));
  const logVolume = curveThrough(shells.map(({ volume }) => Math.log(volume)));
  const logFurthest = curveThrough(shells.map(({ furthest }) => Math.log(furthest)));
  const logOdds = surfaceThrough(shells.map((shell) => shell.logOdds));

  // With depth = x^power the mass per unit x stays finite at the edge.
  const power = hasEdge(model) ? Math.max(2, 1 / (1 + model.distribution.edgePower)) : 1;
  const masses = cumulative((x) => {
    const depth = x ** power;
    const f = Math.max(0, distributionAt(model, scale.energy(depth)));
    return f * Math.exp(logVolume(depth)) * scale.slope(depth) * (depth / x);
  }, ENERGY_CELLS);
  const xFromMass = brokenLine(masses, linspace(0, 1, ENERGY_CELLS + 1));
  const [straightened, cosineFrom] = [straightenerOf(beta), directionOf(beta)];
  const end = hasEdge(model) ? 1 : Infinity;
  const leastKinetic = Number.EPSILON * model.potential(0);

  return (point, star) => {
    const depth = xFromMass(point[0] * masses[ENERGY_CELLS]) ** power;
    const quantile = straightened(point[1]);
    const odds = Math.exp(logOdds(depth, quantile)) * quantile;
    const r = Math.min(end, (Math.exp(logFurthest(depth)) * odds) / (odds + 1 - quantile));
    const cosine = cosineFrom(point[2]);
    star.q = scale.energy(depth);
    const speed = Math.sqrt(2 * Math.max(leastKinetic, model.potential(r) - star.q));
    star.r = r;
    star.radialVelocity = speed * cosine;
    star.tangentialVelocity = speed * Math.sqrt((1 - cosine * cosine) / (1 + r * r * inverseSquareRadius));
    star.angularMomentum = r * star.tangentialVelocity;
    star.energy = star.q + (star.angularMomentum ** 2 * inverseSquareRadius) / 2;
  };
}

/** A sweep draws many small samples of one model, so its tables are kept. */
const keptPlacerOf = remembered(placerOf);

export function equalMassSampler(model: Model, { particles, sampling, seed }: EqualMassOptions): Sampler {
  const place = keptPlacerOf(model);
  const points = UNIFORM_POINTS[sampling](seed, [0, 1, 2]);
  const point = new Float64Array(3);
  const star = blankStar();
  star.mass = totalMass(model) / particles;
  return (block, visit) => {
    const draw = points(block);
    const count = Math.min(BLOCK, particles - block * BLOCK);
    for (let i = 0; i < count; i++) {
      draw(point);
      place(point, star);
      visit(star, i);
    }
  };
}
