import { compare, type CompareOptions, type CompareResult, compareWith } from "@galmodes/experiments/compare";
import type { ExactSolver } from "@galmodes/experiments/compare";
import { InputError, JobError, type Model } from "@galmodes/models";
import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import type { Question, Reply } from "./exact.worker.ts";
import { canUseExactWorker, takeExactWorker } from "./worker-start.ts";

const ERRORS = { input: InputError, job: JobError };

/** Each question must be answered before the next is asked. */
function solverOn(worker: Worker, abort?: AbortSignal): ExactSolver {
  const ask = async <T>(question: Question): Promise<T> => {
    worker.postMessage(question);
    const [reply] = (await once(worker, "message", { signal: abort }).catch((error: unknown) => {
      throw abort?.aborted ? abort.reason : error;
    })) as [Reply];
    if ("value" in reply) return reply.value as T;
    throw reply.kind ? new ERRORS[reply.kind](reply.error.message) : reply.error;
  };
  return {
    gapModes: (...given) => ask({ method: "gapModes", given }),
    signals: (...given) => ask({ method: "signals", given }),
    fates: (...given) => ask({ method: "fates", given }),
  };
}

/** The linear response shares nothing with the other two solvers, so it has a thread of its own. */
export async function compareOnThreads(model: Model, options: CompareOptions, early?: Worker): Promise<CompareResult> {
  if (!canUseExactWorker(options.threads)) {
    await early?.terminate();
    return compare(model, options);
  }
  const worker = takeExactWorker(early);
  worker.postMessage(model.spec);
  try {
    return await compareWith(solverOn(worker, options.abort), model, options);
  } finally {
    void worker.terminate();
  }
}
