import { parentPort } from "node:worker_threads";
import { type Assignment, serve } from "../threads/serve.ts";

parentPort?.once("message", (assignment: Assignment) => serve(assignment, (ready) => parentPort?.postMessage(ready)));
