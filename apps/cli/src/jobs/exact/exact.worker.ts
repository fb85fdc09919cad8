import { type ExactSolver, exactSolverOf } from "@galmodes/experiments/compare";
import { buildModel, InputError, JobError, type ModelSpec } from "@galmodes/models";
import { type MessagePort, parentPort } from "node:worker_threads";

export interface Question {
  readonly method: keyof ExactSolver;
  readonly given: readonly unknown[];
}

/** An error loses its class on the way between threads, so the class is sent by name. */
export type Reply = { readonly value: unknown } | { readonly error: Error; readonly kind?: "input" | "job" };

async function replyTo(solver: ExactSolver, { method, given }: Question): Promise<Reply> {
  try {
    return { value: await Reflect.apply(solver[method], solver, given) };
  } catch (error) {
    const kind = error instanceof InputError ? "input" : error instanceof JobError ? "job" : undefined;
    return { error: error as Error, kind };
  }
}

const port = parentPort as MessagePort;
port.once("message", (spec: ModelSpec) => {
  const solver = exactSolverOf(buildModel(spec));
  port.on("message", (question: Question) => void replyTo(solver, question).then((reply) => port.postMessage(reply)));
});
