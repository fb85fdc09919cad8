// The speed and the memory of the N-body engine, on R1 of the paper's model unless a figure says otherwise.
import { solveModes } from "@galmodes/matrix";
import { modelFromName } from "@galmodes/models";
import { type RunOptions, SAMPLINGS, startRun } from "@galmodes/nbody";
import { gapModesOf } from "@galmodes/response";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Figure, secondsOf } from "../figure.ts";
import { timeKernels } from "../kernel/timing.ts";

const model = modelFromName("truncated-plummer:0.55");
const start = solveModes(model, {}).get("R1").displacement;

async function* kernels(): AsyncGenerator<Figure> {
  const { simd, plain, c } = await timeKernels(model, start);
  yield { name: "simd kernel, a particle-step", value: simd, unit: "ns" };
  yield { name: "plain kernel, a particle-step", value: plain, unit: "ns" };
  yield { name: "simd against plain, speed", value: plain / simd, unit: "×", atLeast: 3.5 };
  if (c === undefined) return;
  yield { name: "C kernel, a particle-step", value: c, unit: "ns" };
  yield { name: "simd against C, time", value: simd / c, unit: "×", atMost: 2.5 };
}

/** Seconds to set a run up, and for a step as the median of several. */
async function timeRun(options: RunOptions, samples: number): Promise<{ setUp: number; step: number; period: number }> {
  const began = performance.now();
  const run = await startRun(model, start, options);
  const setUp = (performance.now() - began) / 1000;
  const times: number[] = [];
  for (let n = 0; n < samples; n++) times.push(await secondsOf(() => run.advance()));
  await run.close();
  const rate = times.sort((a, b) => a - b)[samples >> 1] / run.plan.sampleInterval;
  return { setUp, step: rate * run.plan.dt, period: rate * start.period };
}

async function* scaling(): AsyncGenerator<Figure> {
  const million = await timeRun({ particles: 1e6 }, 61);
  if (availableParallelism() > 1) {
    const [one, two] = [
      await timeRun({ particles: 1e6, threads: 1 }, 61),
      await timeRun({ particles: 1e6, threads: 2 }, 61),
    ];
    yield { name: "two threads against one, N = 1e6, speed", value: one.step / two.step, unit: "×", atLeast: 1.7 };
  }
  for (const sampling of SAMPLINGS) {
    const { setUp, step, period } = await timeRun({ particles: 1e7, sampling }, 7);
    if (sampling === "lattice") {
      yield { name: "a particle-step on all cores, N = 1e7", value: (1e9 * step) / 1e7, unit: "ns" };
      yield {
        name: "a particle-step at N = 1e7 against 1e6, time",
        value: step / 10 / million.step,
        unit: "×",
        atMost: 1.3,
      };
    }
    yield {
      name: `set-up of 1e7 particles, ${sampling}, in periods of the run`,
      value: setUp / period,
      unit: "",
      atMost: 10,
    };
  }
}

const COMMAND = fileURLToPath(new URL("../../dist/galmodes.js", import.meta.url));
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

interface Fitted {
  readonly fit: { readonly omega: number };
}

/** Runs the built command as a whole process. */
function command(...args: string[]): { seconds: number; megabytes: number; result: unknown } {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, COMMAND, ...args, "--json"],
    { encoding: "utf8" },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`galmodes ${args.join(" ")} failed: ${stderr}`);
  return { seconds, megabytes: (1024 * Number(stderr)) / 1e6, result: JSON.parse(stdout) };
}

function* memory(): Generator<Figure> {
  const limit = (particles: number): number => (100 * particles) / 1e6 + 150;
  const large = command("simulate", "--particles", "1e7", "--until", "1");
  yield { name: "peak memory of simulate, N = 1e7", value: large.megabytes, unit: "MB", atMost: limit(1e7) };
  const folder = mkdtempSync(join(tmpdir(), "galmodes-"));
  try {
    const saved = command("simulate", "--particles", "2e6", "--until", "1", "--out", folder);
    yield {
      name: "peak memory of simulate with checkpoints, N = 2e6",
      value: saved.megabytes,
      unit: "MB",
      atMost: limit(2e6),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function* wholeJobs(): Generator<Figure> {
  const errorOf = ({ fit }: Fitted, name: string): number =>
    Math.abs(fit.omega / gapModesOf(modelFromName(name))[0].omega - 1);
  const quick = [0, 1, 2].map(() => command("compare", "--start", "R1")).sort((a, b) => a.seconds - b.seconds)[1];
  const [{ nbody }] = (quick.result as { comparisons: { nbody: Fitted }[] }).comparisons;
  yield { name: "compare --start R1, whole process", value: quick.seconds, unit: "s", atMost: 2 };
  yield { name: "  its period against the gap mode's", value: errorOf(nbody, model.name), unit: "", atMost: 1e-4 };

  yield { name: "compare, whole process", value: command("compare").seconds, unit: "s", atMost: 60 };

  const concentrated = "truncated-plummer:0.1";
  const { seconds, result } = command("simulate", "--model", concentrated);
  yield { name: `simulate --model ${concentrated}, whole process`, value: seconds, unit: "s", atMost: 60 };
  yield {
    name: "  its frequency against the gap mode's",
    value: errorOf(result as Fitted, concentrated),
    unit: "",
    atMost: 2e-3,
  };
}

export async function* measure(): AsyncGenerator<Figure> {
  yield* kernels();
  yield* wholeJobs();
  yield* memory();
  yield* scaling();
}
