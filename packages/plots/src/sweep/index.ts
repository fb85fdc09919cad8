export { dampingPanel } from "./figures.ts";
export { curvesOf, type SweepDocument, sweepReport } from "./report.ts";
