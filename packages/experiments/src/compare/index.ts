export type { Case, Finding, Verdict } from "./case.ts";
export { compare, type CompareOptions, type CompareResult, type ModeSummary } from "./compare.ts";
export type { Comparison } from "./comparison.ts";
export { judge, type Judgement } from "./judge.ts";
