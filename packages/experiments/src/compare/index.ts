export { answerOf, explanationOf, isShown, poorModesText, spectrumText, startText } from "./answer.ts";
export type { Case, Finding, Verdict } from "./case.ts";
export { compare, compareWith, type CompareOptions, type CompareResult, type ModeSummary } from "./compare.ts";
export { type Comparison, fitResponse, type MatrixAnswer, matrixAnswerOf } from "./comparison.ts";
export { exactDecayOf, isProvenStable, searchForGrowth } from "./exact.ts";
export { type ExactSolver, exactSolverOf, inBackground } from "./exact-solver.ts";
export { judge, type Judgement } from "./judge.ts";
export { judgeSignals, type SignalPair } from "./signals.ts";
