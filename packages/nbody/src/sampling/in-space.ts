import { enclosedMass, type Model } from "@galmodes/models";
import { BLOCK } from "../kernel/layout.ts";
import { checkChoice, checkCount, RUN_LIMITS } from "../options.ts";
import { type EqualMassOptions, equalMassSampler } from "./equal-mass.ts";
import { UNIFORM_POINTS } from "./uniform.ts";

/** Consecutive particles of a sample in three dimensions. */
export interface ParticleBlock {
  /** The index of the first of them in the whole sample. */
  readonly first: number;
  readonly count: number;
  /** The mass of each. */
  readonly mass: number;
  /** x, y and z of one particle after another. */
  readonly positions: Float64Array;
  readonly velocities: Float64Array;
}

/** The equilibrium as particles of equal mass: those of a run with the same options, each in a plane of its own. */
export function* equalMassParticles(model: Model, options: EqualMassOptions): Generator<ParticleBlock> {
  const { particles, sampling, seed } = options;
  checkCount("particles", particles, { ...RUN_LIMITS.particles, least: 1 });
  checkChoice("sampling for equal masses", sampling, Object.keys(UNIFORM_POINTS));
  const sample = equalMassSampler(model, options);
  const orientations = UNIFORM_POINTS[sampling](seed, [3, 4, 5]);
  const mass = enclosedMass(model, 1) / particles;
  const point = new Float64Array(3);
  for (let block = 0; block * BLOCK < particles; block++) {
    const first = block * BLOCK;
    const count = Math.min(BLOCK, particles - first);
    const [positions, velocities] = [new Float64Array(3 * count), new Float64Array(3 * count)];
    const draw = orientations(block);
    sample(block, ({ r, radialVelocity, tangentialVelocity }, i) => {
      draw(point);
      const cosPolar = 2 * point[0] - 1;
      const sinPolar = Math.sqrt(1 - cosPolar * cosPolar);
      const cosAzimuth = Math.cos(2 * Math.PI * point[1]);
      const sinAzimuth = Math.sin(2 * Math.PI * point[1]);
      const southward = tangentialVelocity * Math.cos(2 * Math.PI * point[2]);
      const eastward = tangentialVelocity * Math.sin(2 * Math.PI * point[2]);
      const fromAxis = radialVelocity * sinPolar + southward * cosPolar;
      positions[3 * i] = r * sinPolar * cosAzimuth;
      positions[3 * i + 1] = r * sinPolar * sinAzimuth;
      positions[3 * i + 2] = r * cosPolar;
      velocities[3 * i] = fromAxis * cosAzimuth - eastward * sinAzimuth;
      velocities[3 * i + 1] = fromAxis * sinAzimuth + eastward * cosAzimuth;
      velocities[3 * i + 2] = radialVelocity * cosPolar - southward * sinPolar;
    });
    yield { first, count, mass, positions, velocities };
  }
}
