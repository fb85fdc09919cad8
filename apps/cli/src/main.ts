#!/usr/bin/env node
// The program takes as long to load as a thread does to start, so the thread that `compare` needs is started first.
import { earlyExactWorker } from "./jobs/exact/worker-start.ts";

const exactWorker = process.argv[2] === "compare" ? earlyExactWorker() : undefined;
const { run } = await import("./program.ts");
await run(process.argv, exactWorker);
