import type { ModelRecord } from "@galmodes/formats/results";
import type { CompareResult } from "@galmodes/experiments/compare";
import type { Mode } from "@galmodes/matrix";
import type { Continuum, Displacement, ModelSpec, Signal } from "@galmodes/models";
import type { OrbitStart } from "../live/orbit-starts.ts";
import type { Picture } from "../live/picture.ts";
import type { Choice, OrbitPick } from "../state/view.ts";

/** What is known of a model before any run. */
export interface Solved {
  readonly model: ModelRecord;
  readonly continuum: Continuum;
  readonly modes: readonly Mode[];
}

/** What stays the same through a live run. */
export interface Stage {
  readonly displacement: Displacement;
  /** The time between frames. */
  readonly interval: number;
  readonly dt: number;
  readonly gravity: Float32Array;
  /** The radius that holds nearly all the stars. */
  readonly extent: number;
  /** A large |ξ/r| at t = 0. */
  readonly stretchScale: number;
  readonly planes: Float32Array;
  /** ℰ / Ψ(0) of each star. */
  readonly energies: Float32Array;
  /** |nΩ − ω| / ω of each star. */
  readonly detunings: Float32Array;
}

export interface Frame {
  readonly t: number;
  readonly signal: number;
  /** V₁′ on the radial grid. */
  readonly field: Float32Array;
  /** Left out of the frames that are only passed through. */
  readonly picture?: Picture;
}

export type LiveRequest =
  | { readonly kind: "start"; readonly choice: Choice; readonly file?: File }
  | { readonly kind: "advance"; readonly until: number; readonly picturesFrom: number }
  | { readonly kind: "restart" }
  | { readonly kind: "pick"; readonly pick: OrbitPick };

export type LiveReply =
  | { readonly kind: "solved"; readonly solved: Solved }
  | { readonly kind: "staged"; readonly stage: Stage }
  | { readonly kind: "frame"; readonly frame: Frame }
  | { readonly kind: "picked"; readonly pick: OrbitPick; readonly starts: readonly OrbitStart[] };

export interface JudgeRequest {
  readonly choice: Choice;
  readonly spec: ModelSpec;
  readonly displacement: Displacement;
}

export type JudgeReply =
  | { readonly kind: "preview"; readonly until: number; readonly response: Signal }
  | { readonly kind: "progress"; readonly fraction: number }
  | { readonly kind: "judged"; readonly result: CompareResult };
