import { DIMENSIONS, effortOf, refined, type Resolution } from "./resolution.ts";

export interface Refinement<Solution> {
  readonly solve: (resolution: Resolution) => Solution;
  readonly distance: (one: Solution, other: Solution) => number;
  readonly tolerance: number;
  /** In the units of `effortOf`. */
  readonly budget: number;
}

export interface Refined<Solution> {
  readonly solution: Solution;
  readonly resolution: Resolution;
  /** A solution that is coarser in every dimension, and the distance from it. */
  readonly coarse: Solution;
  readonly error: number;
}

/**
 * Refines until a solution agrees with one that is coarser in every dimension, or the budget is spent. Models and starts
 * differ widely in what they need, so between such checks each dimension is raised alone for as long as it matters.
 */
export function refine<Solution>(first: Resolution, task: Refinement<Solution>): Refined<Solution> {
  const { distance, tolerance, budget } = task;
  let spent = 0;
  const solve = (resolution: Resolution): Solution => {
    spent += effortOf(resolution);
    return task.solve(resolution);
  };
  const affordable = (next: Resolution): boolean =>
    spent + effortOf(next) + effortOf(refined(next, DIMENSIONS)) < budget;

  let [base, coarse] = [first, solve(first)];
  for (;;) {
    const resolution = refined(base, DIMENSIONS);
    const solution = solve(resolution);
    const error = distance(solution, coarse);
    if (error <= tolerance) return { solution, coarse, resolution, error };

    const checked = base;
    const changes = new Map(DIMENSIONS.map((dimension) => [dimension, Infinity]));
    while (changes.size > 0) {
      const [dimension] = [...changes].reduce((worst, other) => (other[1] > worst[1] ? other : worst));
      const next = refined(base, [dimension]);
      changes.delete(dimension);
      if (!affordable(next)) continue;
      const trial = solve(next);
      const change = distance(trial, coarse);
      if (change <= tolerance / 2) continue;
      changes.set(dimension, change);
      [base, coarse] = [next, trial];
    }
    if (base === checked) {
      // No dimension matters alone, but together they do.
      if (spent + effortOf(refined(resolution, DIMENSIONS)) > budget) return { solution, coarse, resolution, error };
      [base, coarse] = [resolution, solution];
    }
  }
}
