export { exportParticles, type Exported, type ExportOptions } from "./export.ts";
export { SNAPSHOT_FORMATS, type SnapshotFormat } from "./units.ts";
