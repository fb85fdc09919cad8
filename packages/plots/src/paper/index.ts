export { paperReport } from "./report.ts";
