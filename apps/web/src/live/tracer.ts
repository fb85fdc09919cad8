import type { OrbitStart, PhasePoint } from "./orbit-starts.ts";
import type { RadialGrid } from "./radial-grid.ts";

/** The forces of a run so far. */
export interface Forces {
  readonly grid: RadialGrid;
  /** g = V₀′/r */
  readonly gravity: Float32Array;
  /** V₁′ at the times k · interval. */
  readonly fields: readonly Float32Array[];
  readonly interval: number;
  /** A step that follows the fastest orbit closely. */
  readonly step: number;
}

export interface TrailPoint {
  readonly t: number;
  readonly unperturbed: readonly [number, number];
  readonly perturbed: readonly [number, number];
}

/** In radial periods. */
const TRAIL_LENGTH = 4;
const POINTS_PER_PERIOD = 48;
/** The turn, in radians, after which a trail needs another point to look smooth. */
const SMOOTH_TURN = 0.1;

type Body = [x: number, y: number, vx: number, vy: number];

/**
 * A test star followed twice: in the equilibrium, and from x + εΔx in the run's field εV₁. The gap between the two is
 * εΔx to first order, and the second stays on a true orbit however far the two drift apart.
 */
export class Tracer {
  readonly start: OrbitStart;
  /** The recent past, oldest first. */
  readonly trail: TrailPoint[] = [];
  /** The energy gained, per unit of ε and to first order: dδE/dt = −V₁′v_r along the unperturbed orbit. */
  readonly gain = { t: [0], value: [0] };
  readonly #forces: Forces;
  readonly #amplitude: number;
  readonly #unperturbed: Body;
  readonly #perturbed: Body;
  #time = 0;
  #gained = 0;
  #heading = 0;

  constructor(start: OrbitStart, forces: Forces, amplitude: number) {
    this.start = start;
    this.#forces = forces;
    this.#amplitude = amplitude;
    this.#unperturbed = [...start.point];
    this.#perturbed = start.point.map((value, i) => value + amplitude * start.shift[i]) as Body;
    this.trail.push(this.head);
  }

  get head(): TrailPoint {
    const place = ([x, y]: PhasePoint): [number, number] => [x, y];
    return { t: this.#time, unperturbed: place(this.#unperturbed), perturbed: place(this.#perturbed) };
  }

  get trailDuration(): number {
    return (TRAIL_LENGTH * 2 * Math.PI) / this.start.frequency;
  }

  advanceTo(time: number): void {
    const { step, interval } = this.#forces;
    while (this.#time + step <= time) {
      this.#gained += step * this.#leap(this.#unperturbed, 0);
      this.#leap(this.#perturbed, this.#amplitude);
      this.#time += step;
      this.#extendTrail();
      if (this.#time < this.gain.t.length * interval) continue;
      this.gain.t.push(this.#time);
      this.gain.value.push(this.#gained);
    }
    this.trail.splice(
      0,
      Math.max(
        0,
        this.trail.findIndex(({ t }) => t >= time - this.trailDuration),
      ),
    );
  }

  #extendTrail(): void {
    const heading = Math.atan2(this.#unperturbed[3], this.#unperturbed[2]);
    const waited = this.#time - this.trail[this.trail.length - 1].t;
    const isDue = waited > this.trailDuration / (TRAIL_LENGTH * POINTS_PER_PERIOD);
    if (!isDue && Math.abs(heading - this.#heading) < SMOOTH_TURN) return;
    this.#heading = heading;
    this.trail.push(this.head);
  }

  /** One drift–kick–drift step. Returns −V₁′v_r at its middle. */
  #leap(body: Body, amplitude: number): number {
    const { grid, gravity, step } = this.#forces;
    const [x, y] = [body[0] + (step / 2) * body[2], body[1] + (step / 2) * body[3]];
    const r = Math.hypot(x, y) || Number.EPSILON;
    // Outside the galaxy the whole mass pulls, and none of it has changed.
    const field = r < 1 ? this.#fieldAt(r, this.#time + step / 2) : 0;
    const kick = -step * (grid.read(gravity, r) / Math.max(1, r) ** 3 + (amplitude * field) / r);
    const radialVelocity = (x * body[2] + y * body[3]) / r + (kick * r) / 2;
    body[2] += kick * x;
    body[3] += kick * y;
    body[0] = x + (step / 2) * body[2];
    body[1] = y + (step / 2) * body[3];
    return -field * radialVelocity;
  }

  #fieldAt(r: number, time: number): number {
    const { grid, fields, interval } = this.#forces;
    const k = Math.floor(time / interval);
    const at = (index: number): number => grid.read(fields[Math.min(index, fields.length - 1)], r);
    return at(k) + (time / interval - k) * (at(k + 1) - at(k));
  }
}
