import { type Displacement, gradientOf, InputError, type Model } from "@galmodes/models";
import { BLOCK } from "../kernel/layout.ts";
import { type SamplePlan, samplerOf } from "../sampling/sampler.ts";

/** Spherical shells. Each is followed as one of its stars, in the plane of that star's orbit, where r = 0 is harmless. */
export interface Shells {
  readonly mass: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly vx: Float64Array;
  readonly vy: Float64Array;
}

/** Particles in space, in the model's units, with x, y and z of one after another. */
export interface ParticlesInSpace {
  /** The mass of each, or one mass for all. */
  readonly mass: ArrayLike<number> | number;
  readonly positions: ArrayLike<number>;
  readonly velocities: ArrayLike<number>;
}

function blankShells(count: number): Shells {
  const [mass, x, y, vx, vy] = Array.from({ length: 5 }, () => new Float64Array(count));
  return { mass, x, y, vx, vy };
}

/** The equilibrium, sampled as for a linear run. */
export function sampleShells(model: Model, plan: SamplePlan): Shells {
  const shells = blankShells(plan.particles);
  const sample = samplerOf(model, plan);
  for (let first = 0; first < plan.particles; first += BLOCK) {
    sample(first / BLOCK, (star, i) => {
      shells.mass[first + i] = star.mass;
      shells.x[first + i] = star.r;
      shells.vx[first + i] = star.radialVelocity;
      shells.vy[first + i] = star.tangentialVelocity;
    });
  }
  return shells;
}

/** New shells at x + A Δx with v + A Δv. */
export function displacedShells(shells: Shells, { generator }: Displacement, amplitude: number): Shells {
  const moved = blankShells(shells.mass.length);
  moved.mass.set(shells.mass);
  const gradientAt = gradientOf(generator);
  const gradient = new Float64Array(3);
  for (let p = 0; p < moved.mass.length; p++) {
    const [x, y, vx, vy] = [shells.x[p], shells.y[p], shells.vx[p], shells.vy[p]];
    gradientAt(x * x + y * y, x * vx + y * vy, vx * vx + vy * vy, gradient);
    const [chiA, chiB, chiC] = [amplitude * gradient[0], amplitude * gradient[1], amplitude * gradient[2]];
    moved.x[p] = x + chiB * x + 2 * chiC * vx;
    moved.y[p] = y + chiB * y + 2 * chiC * vy;
    moved.vx[p] = vx - 2 * chiA * x - chiB * vx;
    moved.vy[p] = vy - 2 * chiA * y - chiB * vy;
  }
  return moved;
}

/** Each particle spread over its sphere about the origin. */
export function shellsFromParticles({ mass, positions, velocities }: ParticlesInSpace): Shells {
  const count = positions.length / 3;
  const massesMatch = typeof mass === "number" || mass.length === count;
  if (!(Number.isInteger(count) && count > 0 && velocities.length === positions.length && massesMatch)) {
    throw new InputError("Each particle needs a mass, three coordinates and three components of velocity.");
  }
  const shells = blankShells(count);
  for (let p = 0; p < count; p++) {
    const [x, y, z] = [positions[3 * p], positions[3 * p + 1], positions[3 * p + 2]];
    const [vx, vy, vz] = [velocities[3 * p], velocities[3 * p + 1], velocities[3 * p + 2]];
    const [r, speed] = [Math.hypot(x, y, z), Math.hypot(vx, vy, vz)];
    shells.mass[p] = typeof mass === "number" ? mass : mass[p];
    if (!Number.isFinite(r + speed + shells.mass[p])) throw new InputError(`Particle ${p} is not finite.`);
    shells.x[p] = r;
    shells.vx[p] = r > 0 ? (x * vx + y * vy + z * vz) / r : speed;
    shells.vy[p] = Math.sqrt(Math.max(0, speed ** 2 - shells.vx[p] ** 2));
  }
  return shells;
}
