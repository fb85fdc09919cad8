export { gapModesOf, solveResponse } from "@galmodes/response";
export type { GapMode, LinearResponse, Resolution, ResponseOptions } from "@galmodes/response";
