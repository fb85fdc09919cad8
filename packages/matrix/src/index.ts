export { BASIS_NAMES, type BasisName } from "./basis.ts";
export type { Mode, ModeSet } from "./mode.ts";
export { HIGHEST_ORDER, type MatrixOptions } from "./options.ts";
export type { RadialProfile } from "./shape.ts";
export { solveApproximations, solveModes, type Approximations } from "./solve.ts";
export type { SpuriousRoot } from "./spurious.ts";
export { IDENTIFYING_OVERLAP } from "./overlap.ts";
export { basisVectors, type Amplitudes, type ComplexGenerator } from "./gram-schmidt.ts";
export { trackModes, type TrackPoint } from "./sequence.ts";
