// Numerov's method is leapfrog in slightly different variables: x − εẍ and v + ε dẍ/dt, with ε = dt²/12. Its fourth
// order therefore costs only a change of variables at the start, a corrected table of g and a corrected field matrix.
import type { RunPlan } from "./options.ts";

/** One sweep over the particles: a kick, a drift, and then the sums that give the field. */
export interface Pass {
  readonly kick: number;
  /** δE changes at the rate given by the velocity this far into the kick. */
  readonly lag: number;
  readonly drift: number;
}

export const STAND_STILL: Pass = { kick: 0, lag: 0, drift: 0 };

/** ε */
export function numerovFactor({ integrator, dt }: RunPlan): number {
  return integrator === "numerov" ? dt ** 2 / 12 : 0;
}

/** Between steps the velocities stand half a step behind the positions. */
export function stepPass({ dt }: RunPlan): Pass {
  return { kick: dt, lag: dt / 2, drift: dt };
}

/** Sets the velocities back by half a step. */
export function staggerPass({ dt }: RunPlan): Pass {
  return { kick: -dt / 2, lag: 0, drift: 0 };
}

/**
 * From the true variables to the kernel's, with the field held fixed. Two opposite loops of drift and kick leave
 * their commutator, which is the change of variables to fourth order.
 */
export function entryPasses(plan: RunPlan): Pass[] {
  const side = Math.sqrt(numerovFactor(plan) / 2);
  if (side === 0) return [];
  return [
    { kick: 0, lag: 0, drift: side },
    { kick: side, lag: side, drift: -side },
    { kick: -side, lag: -side, drift: -side },
    { kick: -side, lag: -side, drift: side },
    { kick: side, lag: side, drift: 0 },
  ];
}

/** Undoes the stagger and then the entry. */
export function exitPasses(plan: RunPlan): Pass[] {
  const entry = [...entryPasses(plan), staggerPass(plan)];
  return entry
    .map(({ kick, lag }, i) => ({ kick: -kick, lag: lag - kick, drift: i > 0 ? -entry[i - 1].drift : 0 }))
    .reverse();
}
