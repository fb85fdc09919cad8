import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

/** The worker's file exists only in the built package. */
export function canUseExactWorker(threads = availableParallelism()): boolean {
  return import.meta.url.endsWith(".js") && threads > 1;
}

const failed = new WeakSet<Worker>();

function newExactWorker(): Worker {
  return new Worker(new URL("exact.worker.js", import.meta.url), { execArgv: [] });
}

/** A worker that may never be taken, and so neither keeps the process alive nor reports a failure. */
export function earlyExactWorker(): Worker | undefined {
  if (!canUseExactWorker()) return undefined;
  try {
    const worker = newExactWorker();
    worker.on("error", () => failed.add(worker));
    worker.unref();
    return worker;
  } catch {
    return undefined;
  }
}

/** The early worker if it is still alive, or else a new one. Its first message must be the spec of the model. */
export function takeExactWorker(early?: Worker): Worker {
  const worker = early && !failed.has(early) ? early : newExactWorker();
  worker.ref();
  return worker;
}
