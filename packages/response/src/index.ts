export { gapModesOf, type GapMode } from "./gap-modes.ts";
export type { Resolution } from "./resolution.ts";
export { reachOf, solveResponse, TRUSTED_ERROR, type LinearResponse, type ResponseOptions } from "./solve.ts";
