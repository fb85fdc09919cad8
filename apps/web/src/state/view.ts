import type { BasisName } from "@galmodes/matrix";
import { type FamilyName, isFamilyName } from "@galmodes/models";
import type { RunPlan } from "@galmodes/nbody";

export const COLOURINGS = ["displacement", "energy", "resonance"] as const;

/** What is computed. The names are the flags of `galmodes compare`. */
export interface Choice {
  /** A family's member, or the name of a profile that was opened. */
  readonly model: string;
  readonly radius?: string;
  readonly columns?: string;
  readonly mass?: string;
  readonly length?: string;
  readonly order: number;
  readonly basis: BasisName;
  readonly start: string;
  readonly particles: number;
  readonly sampling: RunPlan["sampling"];
  readonly seed?: string;
  readonly field: RunPlan["field"];
  readonly periods?: number;
}

/** The orbits to follow: a resonant one beside another, a star of the scene, or one given by ℰ/Ψ(0) and L/L_circular. */
export type OrbitPick = "pair" | { readonly star: number } | { readonly energy: number; readonly circularity: number };

/** Angles in degrees, and a zoom of 1 when the galaxy just fits. */
export type Viewpoint = readonly [azimuth: number, elevation: number, zoom: number];

/** How it is shown. */
export interface Look {
  readonly colour: (typeof COLOURINGS)[number];
  /** ε */
  readonly amplitude: number;
  readonly speed: number;
  readonly cut: boolean;
  readonly orbit?: OrbitPick;
  readonly camera: Viewpoint;
  /** The time at which the run is paused, if it is. */
  readonly paused?: number;
}

/** All that the address of the page holds. */
export interface View extends Choice, Look {
  /** Whether a stored result is shown in place of the live run. */
  readonly result: boolean;
}

export const DEFAULT_VIEW: View = {
  model: "truncated-plummer:0.55",
  order: 4,
  basis: "paper",
  start: "R1",
  particles: 32_768,
  sampling: "lattice",
  field: "energy",
  colour: "displacement",
  amplitude: 0.12,
  speed: 1,
  cut: false,
  camera: [0, 0, 1],
  result: false,
};

/** A tab has less memory than the command, and a live run keeps its field at every frame. */
export const LIMITS = { particles: 1_048_576, periods: 200, zoom: [0.3, 40] } as const;

export function choiceOf(view: Choice): Choice {
  const { model, radius, columns, mass, length, order, basis, start, particles, sampling, seed, field, periods } = view;
  return { model, radius, columns, mass, length, order, basis, start, particles, sampling, seed, field, periods };
}

/** The family in a model's name; none in the name of a file. */
export function familyOf(model: string): FamilyName | undefined {
  const family = model.split(":")[0].toLowerCase();
  return isFamilyName(family) ? family : undefined;
}

/** A choice of another model, without the settings that belonged to the last one's file. */
export function withModel(model: string): Partial<Choice> {
  return { model, radius: undefined, columns: undefined, mass: undefined, length: undefined };
}
