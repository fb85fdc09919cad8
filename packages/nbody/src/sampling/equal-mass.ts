import { distributionAt, enclosedMass, type Model, radiusFromPotential } from "@galmodes/models";
import { linspace, type RealFunction } from "@galmodes/numerics";
import { BLOCK } from "../kernel/layout.ts";
import { depthScaleOf } from "./depth.ts";
import { blankStar, type Sampler } from "./star.ts";
import { brokenLine, cumulative, curveThrough, midpoints, surfaceThrough } from "./tables.ts";
import { UNIFORM_POINTS } from "./uniform.ts";

export interface EqualMassOptions {
  readonly particles: number;
  readonly sampling: keyof typeof UNIFORM_POINTS;
  readonly seed: string;
}

const DEPTHS = 48;
const QUANTILES = 48;
const RADIAL_CELLS = 128;
const ENERGY_CELLS = 2048;

/** A quantile of radius in a form that r follows smoothly: the fraction grows as r³, and ends as a power 3/2. */
function straightened(fraction: number): number {
  return Math.cbrt(1 - Math.cbrt((1 - fraction) ** 2));
}

/** Stars of one energy are spread in radius as r² √(Ψ − ℰ), whatever f is. */
function radiiOfShell(model: Model, energy: number): { volume: number; radiusAt: RealFunction } {
  const furthest = radiusFromPotential(model, energy);
  const radius = (x: number): number => furthest * Math.sin((Math.PI / 2) * x);
  const sums = cumulative((x) => {
    const r = radius(x);
    return r * r * Math.sqrt(Math.max(0, model.potential(r) - energy)) * furthest * Math.cos((Math.PI / 2) * x);
  }, RADIAL_CELLS);
  const volume = sums[RADIAL_CELLS];
  const quantiles = sums.map((sum) => straightened(sum / volume));
  return { volume, radiusAt: brokenLine(quantiles, linspace(0, 1, RADIAL_CELLS + 1).map(radius)) };
}

/** Draws the energy, then the radius, then the direction of motion, each by inverting a tabulated distribution. */
export function equalMassSampler(model: Model, { particles, sampling, seed }: EqualMassOptions): Sampler {
  const scale = depthScaleOf(model);
  // Near the centre radii shrink as √(1 − depth) and volumes as its fourth power. The tables hold what is left.
  const shells = midpoints(DEPTHS).map((depth) => ({
    size: Math.sqrt(1 - depth),
    ...radiiOfShell(model, scale.energy(depth)),
  }));
  const logVolume = curveThrough(shells.map(({ size, volume }) => Math.log(volume / size ** 4)));
  const logRadius = surfaceThrough(
    shells.map(({ size, radiusAt }) =>
      midpoints(QUANTILES).map((quantile) => Math.log(radiusAt(quantile) / (size * quantile))),
    ),
  );

  // With depth = x^power the mass per unit x stays finite at the edge.
  const power = Math.max(2, 1 / (1 + model.distribution.edgePower));
  const masses = cumulative((x) => {
    const depth = x ** power;
    const volume = Math.exp(logVolume(depth)) * (1 - depth) ** 2;
    return Math.max(0, distributionAt(model, scale.energy(depth))) * volume * scale.slope(depth) * (depth / x);
  }, ENERGY_CELLS);
  const xFromMass = brokenLine(masses, linspace(0, 1, ENERGY_CELLS + 1));

  const points = UNIFORM_POINTS[sampling](seed, [0, 1, 2]);
  const point = new Float64Array(3);
  const star = blankStar();
  star.mass = enclosedMass(model, 1) / particles;
  return (block, visit) => {
    const draw = points(block);
    const count = Math.min(BLOCK, particles - block * BLOCK);
    for (let i = 0; i < count; i++) {
      draw(point);
      const depth = xFromMass(point[0] * masses[ENERGY_CELLS]) ** power;
      const quantile = straightened(point[1]);
      const cosine = 2 * point[2] - 1;
      star.energy = scale.energy(depth);
      star.r = Math.min(1, Math.exp(logRadius(depth, quantile)) * quantile * Math.sqrt(1 - depth));
      const speed = Math.sqrt(2 * Math.max(0, model.potential(star.r) - star.energy));
      star.radialVelocity = speed * cosine;
      star.tangentialVelocity = speed * Math.sqrt(1 - cosine * cosine);
      visit(star, i);
    }
  };
}
