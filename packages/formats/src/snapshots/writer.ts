import type { ParticleBlock } from "@galmodes/nbody";
import type { SnapshotUnits } from "./units.ts";

export interface SnapshotHeader {
  readonly particles: number;
  readonly units: SnapshotUnits;
}

/** A file that takes its particles a block at a time, in order. */
export interface SnapshotWriter {
  readonly write: (block: ParticleBlock) => void;
  readonly close: () => void;
}
