export { FIRM_OVERLAP, type PeriodCurve, type PeriodPoint } from "./periods.ts";
export type { Portrait } from "./portraits.ts";
export { QUANTITIES } from "./published.ts";
export type { SeededRun } from "./runs.ts";
export { type PaperOptions, type PaperStudy, studyPaper } from "./study.ts";
export { fundamentalSummary, identificationSummary, type TextTable } from "./summary.ts";
