import type { Caveat } from "../model.ts";
import { HIGH_CONCENTRATION } from "./centre.ts";
import { median } from "./noise.ts";
import { rounded } from "./profile.ts";

function percent(share: number): string {
  return `${rounded(100 * share, 2)} %`;
}

export const ISOTROPY: Caveat = {
  kind: "isotropy",
  message:
    "Isotropy is assumed: f(E) comes from the density by Eddington's formula. An anisotropic model of the same density has other modes.",
};

export function cuspCaveat(slope: number, softening: number, massShare: number): Caveat {
  return {
    kind: "cusp",
    message: `The centre is a cusp, ρ ∝ r^−${rounded(slope, 2)}, which the solvers cannot resolve. It is rounded off within r = ${rounded(softening, 3)}, which holds ${percent(massShare)} of the mass. Results are for that cored model, and none counts as converged.`,
  };
}

export function coarseCentreCaveat(radius: number, rise: number): Caveat {
  const message = `The table does not resolve the centre, which may be a cusp: the density rises by a factor of ${rounded(rise, 2)} inside r = ${rounded(radius, 3)}. No result counts as converged. Add rows at smaller radii.`;
  return { kind: "cusp", message };
}

/** `lowering` is relative to the central density, and `lostShare` to the mass within the radius. */
export function truncationCaveat(radius: number, lowering: number, lostShare: number): Caveat {
  return {
    kind: "truncation",
    message: `The model is truncated at r = ${rounded(radius)}. Its density is lowered by ${rounded(lowering, 2)} of the central value, to vanish there, which removes ${percent(lostShare)} of the mass within.`,
  };
}

export function ownEdgeCaveat(edge: number, radius: number): Caveat {
  return {
    kind: "truncation",
    message: `The model ends by itself at r = ${rounded(edge)}, so the radius ${rounded(radius)} changes nothing.`,
  };
}

/** `residuals` are those of ln ρ, less what rounding explains. */
export function smoothingCaveat(residuals: readonly number[], radii: readonly number[]): Caveat[] {
  const typical = median(residuals) / 0.6745;
  const worst = Math.max(...residuals);
  if (typical < 1e-3 && worst < 1e-2) return [];
  const scatter = typical < 1e-3 ? "" : ` by ${percent(typical)} as a rule, and`;
  const message = `The table is smoothed. Its density departs from the fitted curve${scatter} by ${percent(worst)} at most, at r = ${rounded(radii[residuals.indexOf(worst)], 3)}. The errors of a result do not include this.`;
  return [{ kind: "smoothing", message }];
}

export function concentrationCaveat(concentration: number): Caveat[] {
  if (concentration <= HIGH_CONCENTRATION) return [];
  const message = `At C = ${rounded(concentration, 2)} the centre is nearly a cusp: runs are slow, and few modes will converge. A smaller --radius lowers C.`;
  return [{ kind: "concentration", message }];
}
