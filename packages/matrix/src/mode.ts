import type { Displacement } from "@galmodes/models";
import type { BasisName } from "./basis.ts";
import type { RadialProfile } from "./shape.ts";
import type { SpuriousRoot } from "./spurious.ts";

/** A normal mode, with the evidence for it. */
export interface Mode {
  /** R1, R2, … by rising frequency. */
  readonly label: string;
  readonly omega: number;
  readonly period: number;
  /** `converged` if `omegaError` is at most 0.5 % of ω and `overlap` is within 0.01 of 1, unless the model's centre is in doubt. */
  readonly status: "converged" | "unconverged";
  /** The label of the mode of the order below that is most like this one. Null at order 1, as are the next two. */
  readonly counterpart: string | null;
  /** |I| with the counterpart; Vandervoort (2004), eq. 96. */
  readonly overlap: number | null;
  /** ω less that of the counterpart. */
  readonly omegaChange: number | null;
  /** An estimated bound, not one sigma, on the distance to the limit of a complete basis. Null if there is no telling. */
  readonly omegaError: number | null;
  /** Below or above the lower edge of the continuum. In the continuum a root stands for a packet, which may damp. */
  readonly region: "gap" | "continuum";
  /** Whether the mode has met a spurious root at this order, and was drawn out of the complex pair that they make. */
  readonly merged: boolean;
  readonly displacement: Displacement;
  /** M₁(r), the change in the mass inside r; eq. 108. */
  readonly massPerturbation: RadialProfile;
  /** ξ(r), the mean radial displacement of the stars at r; eq. 109. */
  readonly meanDisplacement: RadialProfile;
}

export interface ModeSet {
  readonly order: number;
  readonly basis: BasisName;
  readonly modes: readonly Mode[];
  readonly spurious: readonly SpuriousRoot[];
  /** The number of generators that were left out because, to 32 digits, they add nothing to the others. */
  readonly redundant: number;
  /** The mode with this label, in any letter case. */
  readonly get: (label: string) => Mode;
}

export function labelOf(rank: number): string {
  return `R${rank + 1}`;
}
