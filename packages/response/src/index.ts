export { gapModesOf, type GapMode } from "./gap-modes.ts";
export type { Resolution } from "./resolution.ts";
export { solveResponse, TRUSTED_ERROR, type LinearResponse, type ResponseOptions } from "./solve.ts";
