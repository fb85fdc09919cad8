export { batchFolder, batchNames, lastLogLine, readBatch, writeBatch, writeBatchScript } from "./batches.ts";
export { holdsRequest, readRequest, refuseOtherStudy, writeRequest, type SweepRequest } from "./request.ts";
export { SweepStore } from "./store.ts";
