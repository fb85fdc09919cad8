export { checkpointFile } from "./store.ts";
