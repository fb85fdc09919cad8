// How Δx is drawn at a finite amplitude, for ever.
//
// Δx grows without bound as a star drifts along its orbit. x + εΔx then leaves along the tangent, and the galaxy puffs
// up. But Δx is the mean ξ(r) r̂ plus a star's own part, and the own parts cancel in the density, so any common multiple
// of them gives the same density to first order. The multiple is 1, and the picture exactly x + εΔx, while they are
// small beside the stars' radii. Past that it holds them to a fixed size.
import type { Model } from "@galmodes/models";
import type { Particles } from "@galmodes/nbody";
import type { RadialGrid } from "./radial-grid.ts";

/** The root mean square to which ε × the own parts is held, in units of the stars' radii. It swells ⟨r²⟩ by its square. */
const ALLOWANCE = 0.15;
/** Neither part moves any one star further than this, as the noise of a small run would. */
const FURTHEST = 4 * ALLOWANCE;

/** The stars at one time, each in the plane of its orbit. */
export interface Picture {
  /** x, y, the two components of the own part, its size over the radius, and ξ/r, for each star in turn. */
  readonly stars: Float32Array<ArrayBuffer>;
  /** The root mean square of those sizes. */
  readonly spread: number;
}

const STAR_SIZE = 6;

/** ξ from V₁′ = −4πGρξ; Vandervoort (2004), eq. 3. The floor under ρ keeps the field's small error finite at the edge. */
export function meanDisplacement(model: Model, grid: RadialGrid, field: Float32Array): Float32Array {
  return field.map((force, i) => {
    const r = grid.radii[i];
    const meanDensity = (3 / 4) * model.gravity(r);
    return -force / (4 * Math.hypot(model.density(r), 0.01 * meanDensity));
  });
}

export function pictureOf({ x, y, dx, dy }: Particles, grid: RadialGrid, xi: Float32Array): Picture {
  const stars = new Float32Array(STAR_SIZE * x.length);
  let sumOfSquares = 0;
  for (let n = 0, at = 0; n < x.length; n++, at += STAR_SIZE) {
    const r = Math.sqrt(x[n] ** 2 + y[n] ** 2) || Number.EPSILON;
    const stretch = grid.read(xi, r) / r;
    const ownX = dx[n] - stretch * x[n];
    const ownY = dy[n] - stretch * y[n];
    const square = (ownX ** 2 + ownY ** 2) / (r ** 2 + (grid.core / 2) ** 2);
    sumOfSquares += square;
    stars[at] = x[n];
    stars[at + 1] = y[n];
    stars[at + 2] = ownX;
    stars[at + 3] = ownY;
    stars[at + 4] = Math.sqrt(square);
    stars[at + 5] = stretch;
  }
  return { stars, spread: Math.sqrt(sumOfSquares / x.length) };
}

/** Where the stars are drawn, in three dimensions, and the ξ/r of each. */
export interface Placement {
  readonly positions: Float32Array;
  readonly stretches: Float32Array;
}

interface Blend {
  readonly planes: Float32Array;
  readonly amplitude: number;
  /** This picture's share in the placement. */
  readonly weight: number;
}

export function addPicture({ positions, stretches }: Placement, { stars, spread }: Picture, blend: Blend): void {
  const { planes, amplitude, weight } = blend;
  const common = Math.min(1, ALLOWANCE / Math.abs(amplitude * spread));
  for (let n = 0, at = 0; at < stars.length; n++, at += STAR_SIZE) {
    const own = amplitude * Math.min(common, FURTHEST / Math.abs(amplitude * stars[at + 4]));
    const mean = 1 + Math.max(-FURTHEST, Math.min(FURTHEST, amplitude * stars[at + 5]));
    const x = weight * (mean * stars[at] + own * stars[at + 2]);
    const y = weight * (mean * stars[at + 1] + own * stars[at + 3]);
    for (let k = 0; k < 3; k++) positions[3 * n + k] += x * planes[6 * n + k] + y * planes[6 * n + 3 + k];
    stretches[n] += weight * stars[at + 5];
  }
}
