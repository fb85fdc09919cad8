import { coreRadius, type Displacement, type Model } from "@galmodes/models";
import { type Particles, planRun, type Run, type RunOptions, startRun } from "@galmodes/nbody";
import type { OrbitPick } from "../state/view.ts";
import type { Frame, Stage } from "../workers/protocol.ts";
import { castStars, MOST_STARS } from "./cast.ts";
import { type OrbitStart, type PhasePoint, resonantPair, startOn, startThrough } from "./orbit-starts.ts";
import { meanDisplacement, pictureOf } from "./picture.ts";
import { RadialGrid } from "./radial-grid.ts";
import { frequencyTable, resonanceOf } from "./resonance.ts";

const MOST_FRAMES_PER_PERIOD = 160;

interface Setup {
  readonly model: Model;
  readonly displacement: Displacement;
  readonly options: RunOptions;
}

function quantile(values: Float32Array, fraction: number): number {
  return values.toSorted()[Math.floor(fraction * (values.length - 1))];
}

/** An N-body run that gives frames to draw. It takes the same steps as the run that is judged. */
export class LiveRun {
  readonly stage: Stage;
  readonly #setup: Setup;
  readonly #grid: RadialGrid;
  readonly #particles: Uint32Array;
  readonly #initial: { readonly stars: Particles; readonly field: Float32Array };
  #run: Run;

  static async start({ model, displacement, options }: Setup): Promise<LiveRun> {
    const plan = planRun(model, displacement, options);
    const sampleInterval = plan.dt * Math.ceil(displacement.period / MOST_FRAMES_PER_PERIOD / plan.dt);
    const setup = { model, displacement, options: { ...options, ...plan, sampleInterval } };
    return new LiveRun(setup, await startRun(model, displacement, setup.options));
  }

  private constructor(setup: Setup, run: Run) {
    this.#setup = setup;
    this.#run = run;
    this.#grid = new RadialGrid(coreRadius(setup.model));
    const { mass } = run.read();
    const { particles, planes } = castStars(mass, Math.min(MOST_STARS, mass.length));
    this.#particles = particles;
    this.#initial = { stars: run.read({ indices: particles }), field: this.#field() };
    this.stage = {
      ...this.#measures(),
      planes,
      displacement: setup.displacement,
      interval: run.plan.sampleInterval,
      dt: run.plan.dt,
    };
  }

  get time(): number {
    return this.#run.time;
  }

  async advance(): Promise<void> {
    await this.#run.advance(1);
  }

  async restart(): Promise<void> {
    const { model, displacement, options } = this.#setup;
    await this.#run.close();
    this.#run = await startRun(model, displacement, options);
  }

  frame({ withPicture }: { withPicture: boolean }): Frame {
    const field = this.#field();
    const xi = meanDisplacement(this.#setup.model, this.#grid, field);
    const picture = withPicture ? pictureOf(this.#run.read({ indices: this.#particles }), this.#grid, xi) : undefined;
    return { t: this.time, signal: this.#run.value, field, picture };
  }

  /** None for a star that the scene does not have. */
  startsOf(pick: OrbitPick): OrbitStart[] {
    const perturbation = { ...this.#setup, field: (r: number) => this.#grid.read(this.#initial.field, r) };
    if (pick === "pair") return resonantPair(perturbation);
    if (!("star" in pick)) return [startOn(perturbation, pick)];
    return pick.star < this.#particles.length ? [startThrough(perturbation, this.#initialPoint(pick.star))] : [];
  }

  #initialPoint(star: number): PhasePoint {
    const { x, y, vx, vy } = this.#initial.stars;
    return [x[star], y[star], vx[star], vy[star]];
  }

  #field(): Float32Array {
    return this.#grid.tabulate((r) => this.#run.fieldAt(r));
  }

  /** The scales and colours that the start fixes. */
  #measures(): Pick<Stage, "gravity" | "extent" | "stretchScale" | "energies" | "detunings"> {
    const { model, displacement } = this.#setup;
    const xi = meanDisplacement(model, this.#grid, this.#initial.field);
    const [radii, stretches, energies, detunings] = [0, 1, 2, 3].map(() => new Float32Array(this.#particles.length));
    const [frequencyOf, depth] = [frequencyTable(model), model.potential(0)];
    for (let star = 0; star < radii.length; star++) {
      const [x, y, vx, vy] = this.#initialPoint(star);
      radii[star] = Math.min(1, Math.hypot(x, y));
      stretches[star] = Math.abs(this.#grid.read(xi, radii[star])) / (radii[star] || 1);
      const energy = model.potential(radii[star]) - (vx * vx + vy * vy) / 2;
      energies[star] = energy / depth;
      const frequency = frequencyOf(energy, Math.abs(x * vy - y * vx));
      detunings[star] = resonanceOf(frequency, (2 * Math.PI) / displacement.period).detuning;
    }
    const extent = Math.min(1, 1.3 * quantile(radii, 0.92));
    return {
      gravity: this.#grid.tabulate(model.gravity),
      extent,
      stretchScale: quantile(stretches, 0.8),
      energies,
      detunings,
    };
  }
}
