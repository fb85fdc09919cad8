import type { DensityCurve } from "./tabulated/curve.ts";

/** Units are R = ρ(0) = πG = 1; see docs/conventions.md. */
export const G = 1 / Math.PI;

export type FamilyName = "truncated-plummer" | "polytrope" | "king";

export interface FamilySpec {
  readonly family: FamilyName;
  readonly parameter: number;
}

/** The smooth curve that was fitted to a table. */
export interface TableSpec {
  readonly family: "table";
  readonly name: string;
  readonly curve: DensityCurve;
  /** The radius within which a cusp is rounded off; 0 for a model with a core of its own. */
  readonly softening: number;
  readonly caveats: readonly Caveat[];
}

/** Plain data from which `buildModel` makes a model again, in a worker or from a stored result. */
export type ModelSpec = FamilySpec | TableSpec;

/** Something that was assumed or changed in making a model, and that belongs beside every result for it. */
export interface Caveat {
  readonly kind: "isotropy" | "cusp" | "truncation" | "smoothing" | "concentration";
  readonly message: string;
}

/**
 * An isotropic distribution function of the binding energy ℰ, in two parts:
 * f(ℰ) = singularCoefficient · ℰ^edgePower + regular(ℰ).
 * The first part has a slope that cannot be integrated at ℰ = 0, so the solvers treat it apart.
 */
export interface Distribution {
  /** f ∝ ℰ^edgePower as ℰ → 0. Above −1. */
  readonly edgePower: number;
  /** Zero unless edgePower ≤ 0. */
  readonly singularCoefficient: number;
  /** Vanishes at ℰ = 0. */
  readonly regular: (energy: number) => number;
  readonly regularSlope: (energy: number) => number;
}

/** A spherical equilibrium that ends at r = 1. Its functions hold for 0 ≤ r ≤ 1. */
export interface Model {
  readonly name: string;
  readonly spec: ModelSpec;
  /** ρ */
  readonly density: (r: number) => number;
  /** dρ/dΨ */
  readonly densitySlope: (r: number) => number;
  /** Ψ = V₀(R) − V₀(r) */
  readonly potential: (r: number) => number;
  /** g = V₀′/r. Poisson's equation gives its slope: r g′ = 4ρ − 3g. */
  readonly gravity: (r: number) => number;
  readonly distribution: Distribution;
  readonly caveats?: readonly Caveat[];
}

/** Why no result for this model may be called converged, if its centre is not the one that the user gave. */
export function unresolvedCentre({ caveats }: Pick<Model, "caveats">): string | undefined {
  return caveats?.find(({ kind }) => kind === "cusp")?.message;
}

/** f(ℰ) for ℰ > 0. */
export function distributionAt({ distribution }: Model, energy: number): number {
  return distribution.singularCoefficient * energy ** distribution.edgePower + distribution.regular(energy);
}
