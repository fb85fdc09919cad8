// In a long step an orbit that plunges through the core comes out with a slightly different energy, and so turns chaotic.
// That error falls exponentially with the step, so no rule of thumb suits all cores, and it is measured instead.
import { gravitationalConstantOf, type Model, remembered } from "@galmodes/models";
import { crossingRateOf } from "./field/radius.ts";
import { orbitSchemeOf } from "./integrator.ts";

/** The change of energy in one plunge, in units of GM/R, with which an orbit keeps its phase to 0.02 rad for 40 periods. */
const TOLERANCE = 2e-5;
/** The parts of a step by which the trial plunges are staggered. */
const STAGGERS = [0, 1 / 4, 1 / 2, 3 / 4];
const SHORTENING = 0.98;

/** The energy that a star has gained when it has fallen from the edge and risen to the other side. */
export function plungeError(model: Model, step: number, stagger: number): number {
  const { end, middle, gradient } = orbitSchemeOf({ integrator: "numerov" });
  const attraction = 4 * Math.PI * gravitationalConstantOf(model);
  const inside = (x: number): number => Math.min(1, Math.abs(x));
  let x = 1;
  let v = 0;
  for (let h = stagger * step; x > 0 || v < 0; h = step) {
    v -= end * h * model.gravity(inside(x)) * x;
    x += (h / 2) * v;
    const g = model.gravity(inside(x));
    v -= middle * h * g * (1 - gradient * h * h * (attraction * model.density(inside(x)) - 2 * g)) * x;
    x += (h / 2) * v;
    v -= end * h * model.gravity(inside(x)) * x;
  }
  const beyond = (Math.max(1, x * x) - 1) / 2;
  return beyond + ((v * v) / 2 - model.potential(inside(x))) / model.gravity(1);
}

/** The share of the time in which the fastest orbits cross the core that is tried first, and the least that is tried. */
const STRIDES = { first: 1, last: 0.2 };

/** The longest step in which the least bound stars of a model with a core and an edge keep their energy. */
export const quietStepOf = remembered((model): number => {
  const isQuiet = (trial: number): boolean =>
    STAGGERS.every((stagger) => Math.abs(plungeError(model, trial, stagger)) < TOLERANCE);
  const crossing = 1 / crossingRateOf(model);
  let step = STRIDES.first * crossing;
  while (step > STRIDES.last * crossing && !isQuiet(step)) step *= SHORTENING;
  return step;
});
