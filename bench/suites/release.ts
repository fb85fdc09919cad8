// Whole commands against the same jobs in the last release, which is built from its commit beside this checkout.
import { findDisplacement } from "@galmodes/experiments/measure";
import { modelFromName, type Signal } from "@galmodes/models";
import { solveResponse } from "@galmodes/response";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Figure, median } from "../figure.ts";

const RELEASE = "04d1425";
const checkout = fileURLToPath(new URL("../..", import.meta.url));

function builtRelease(): string {
  const folder = join(tmpdir(), `galmodes-${RELEASE}`);
  if (existsSync(join(folder, "dist/.built"))) return folder;
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE], { cwd: checkout, maxBuffer: 1 << 28 });
  execFileSync("tar", ["-x", "-C", folder], { input: archive });
  execFileSync(process.execPath, ["scripts/setup.js"], { cwd: folder, stdio: "inherit" });
  return folder;
}

function outputIn(folder: string, command: string): string {
  const words = [join(folder, "dist/galmodes.js"), ...command.split(" ")];
  return execFileSync(process.execPath, words, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
}

/** The wall time of a command's process. */
function secondsIn(folder: string, command: string): number {
  const began = performance.now();
  outputIn(folder, command);
  return (performance.now() - began) / 1000;
}

interface Printed {
  readonly signal: Signal;
  readonly error: number;
  readonly comparisons?: readonly { readonly start: string; readonly verdict: string; readonly nbody: Printed }[];
}

function jsonIn(folder: string, command: string): Printed {
  return JSON.parse(outputIn(folder, `${command} --json`)) as Printed;
}

/** The jobs that make one run: the command, and its model and start. */
const RUNS = [
  ["compare", "truncated-plummer:0.55", "R1"],
  ["compare", "king:7", "homologous"],
  ["simulate", "truncated-plummer:0.1", "R1"],
] as const;
/** That of the response against which they are measured, where it can be reached. */
const TOLERANCE = 2e-5;

/** Speed must cost no accuracy and no verdict. */
function* accuracies(folders: readonly [release: string, checkout: string]): Generator<Figure> {
  for (const [command, name, start] of RUNS) {
    const model = modelFromName(name);
    const displacement = findDisplacement(model, start, {});
    const [before, now] = folders.map((folder) => {
      const printed = jsonIn(folder, `${command} --model ${name} --start ${start}`);
      const { t, value } = (printed.comparisons?.[0].nbody ?? printed).signal;
      const exact = solveResponse(model, displacement, { times: t, tolerance: TOLERANCE });
      const errors = value.map((s, k) => Math.abs(s - exact.signal.value[k]));
      return { largest: Math.max(...errors), rms: Math.hypot(...errors) / Math.sqrt(errors.length) };
    });
    for (const kind of ["largest", "rms"] as const) {
      yield { name: `${command}, ${name}, ${start}: ${kind} error of the run`, value: now[kind], unit: "" };
      yield { name: "  against the release's", value: now[kind] / before[kind], unit: "×", atMost: 1 };
    }
  }

  const [before, now] = folders.map((folder) => jsonIn(folder, "response --model truncated-plummer:0.1").error);
  yield { name: "response, truncated-plummer:0.1: its stated error", value: now, unit: "" };
  yield { name: "  against the release's", value: now / before, unit: "×", atMost: 1 };

  const [earlier, later] = folders.map((folder) => jsonIn(folder, "compare").comparisons ?? []);
  const changed = earlier.filter((row) => later.find(({ start }) => start === row.start)?.verdict !== row.verdict);
  yield {
    name: "compare: rows of the release that are lost or judged otherwise",
    value: changed.length,
    unit: "",
    atMost: 0,
  };
}

/** The two take turns, so that a busy spell of the machine slows them alike: at least so often, and for at least so long. */
const LEAST = { turns: 3, seconds: 30 };

/** Each job, how many times as fast it should be, and the release's job that it is measured against. */
const JOBS: readonly (readonly [command: string, atLeast: number, yardstick?: string])[] = [
  ["compare --start R1", 2],
  ["compare", 2],
  ["compare --model king:7 --start homologous", 5],
  ["simulate --model truncated-plummer:0.1", 5],
  ["response --model truncated-plummer:0.1", 4],
  ["stability --model plummer --anisotropy om:0.8", 1, "compare"],
  ["stability --model plummer --anisotropy om:0.8 --degree 2", 1, "compare --start R1"],
];

export function* measure(): Generator<Figure> {
  const release = builtRelease();
  for (const [command, atLeast, yardstick = command] of JOBS) {
    const turns: { before: number; now: number }[] = [];
    for (let spent = 0; turns.length < LEAST.turns || spent < LEAST.seconds || turns.length % 2 === 0;) {
      const turn = { before: secondsIn(release, yardstick), now: secondsIn(checkout, command) };
      turns.push(turn);
      spent += turn.before + turn.now;
    }
    yield { name: command, value: median(turns.map(({ now }) => now)), unit: "s" };
    const against = yardstick === command ? "the release" : `the release's ${yardstick}`;
    const value = median(turns.map(({ before, now }) => before / now));
    yield { name: `  speed against ${against}`, value, unit: "×", atLeast };
  }
  yield* accuracies([release, checkout]);
}
