import { BLOCK, HEADER_LENGTH, SCRATCH_LENGTH, SERIES_LENGTH, TILE, TILE_LENGTH } from "./layout.ts";

/** The regions of a run's buffer after its header, as indices of doubles. */
export interface Workspace {
  readonly particles: number;
  readonly blocks: number;
  readonly scratchAt: number;
  readonly sumsAt: number;
  /** A block in which to work on a copy of some particles. */
  readonly spareAt: number;
  readonly particlesAt: number;
  readonly length: number;
}

/** A run of particles from the start of a tile, and where their sums go. */
export interface Span {
  readonly at: number;
  readonly count: number;
  readonly sumsAt: number;
}

/** Kicks and drifts a span as the header says, and sums its moments of the field. */
export type Kernel = (span: Span) => void;

/** The energy form's moments, then the displacement form's. */
export const SUMS_LENGTH = 2 * SERIES_LENGTH;

/** The doubles that so many particles take up. */
export function lengthOf(particles: number): number {
  return Math.ceil(particles / TILE) * TILE_LENGTH;
}

/** Where the first value of the ith particle of a span lies. */
export function slotOf({ at }: Span, i: number): number {
  return at + Math.floor(i / TILE) * TILE_LENGTH + (i % TILE);
}

export function workspaceFor(particles: number, threads: number): Workspace {
  const blocks = Math.ceil(particles / BLOCK);
  const sumsAt = HEADER_LENGTH + threads * SCRATCH_LENGTH;
  const cacheLine = 8;
  const spareAt = cacheLine * Math.ceil((sumsAt + (blocks + 1) * SUMS_LENGTH) / cacheLine);
  const particlesAt = spareAt + lengthOf(BLOCK);
  const length = particlesAt + lengthOf(particles);
  return { particles, blocks, scratchAt: HEADER_LENGTH, sumsAt, spareAt, particlesAt, length };
}

export function spanOf(workspace: Workspace, block: number): Span {
  return {
    at: workspace.particlesAt + block * lengthOf(BLOCK),
    count: Math.min(BLOCK, workspace.particles - block * BLOCK),
    sumsAt: workspace.sumsAt + block * SUMS_LENGTH,
  };
}

export function spareSpan(workspace: Workspace, count: number): Span {
  return { at: workspace.spareAt, count, sumsAt: workspace.sumsAt + workspace.blocks * SUMS_LENGTH };
}
