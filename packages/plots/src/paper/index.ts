export { fundamentalFigure } from "./periods.ts";
export { paperReport } from "./report.ts";
