import { type Displacement, gradientOf } from "@galmodes/models";
import type { ParticleBlock } from "@galmodes/nbody";
import type { Scale } from "../units/scales.ts";

/** The block moved by x → x + A Δx and v → v + A Δv. */
export function displaced(block: ParticleBlock, { generator }: Displacement, amplitude: number): ParticleBlock {
  const [positions, velocities] = [block.positions.slice(), block.velocities.slice()];
  const { positions: x, velocities: v } = block;
  const gradient = gradientOf(generator);
  const chi = new Float64Array(3);
  const dot = (p: Float64Array, q: Float64Array, i: number): number =>
    p[i] * q[i] + p[i + 1] * q[i + 1] + p[i + 2] * q[i + 2];
  for (let i = 0; i < x.length; i += 3) {
    gradient(dot(x, x, i), dot(x, v, i), dot(v, v, i), chi);
    for (let k = i; k < i + 3; k++) {
      positions[k] += amplitude * (chi[1] * x[k] + 2 * chi[2] * v[k]);
      velocities[k] -= amplitude * (2 * chi[0] * x[k] + chi[1] * v[k]);
    }
  }
  return { ...block, positions, velocities };
}

/** Sums over blocks of equal-mass particles, from which their centre of mass follows. */
export class Moments {
  private readonly position = [0, 0, 0];
  private readonly velocity = [0, 0, 0];
  private squares = 0;
  private count = 0;

  add({ positions, velocities, count }: ParticleBlock): void {
    for (let k = 0; k < positions.length; k++) {
      this.position[k % 3] += positions[k];
      this.velocity[k % 3] += velocities[k];
      this.squares += positions[k] ** 2;
    }
    this.count += count;
  }

  /** The mean of r² about the centre of mass. */
  get meanSquaredRadius(): number {
    return Math.max(0, this.squares / this.count - (Math.hypot(...this.position) / this.count) ** 2);
  }

  /** A block in the frame of the centre of mass, and in other units. */
  centred(block: ParticleBlock, { length, mass, time }: Scale): ParticleBlock {
    const shifted = (values: Float64Array, sums: number[], unit: number): Float64Array =>
      values.map((value, k) => (value - sums[k % 3] / this.count) * unit);
    return {
      ...block,
      mass: block.mass * mass,
      positions: shifted(block.positions, this.position, length),
      velocities: shifted(block.velocities, this.velocity, length / time),
    };
  }
}
