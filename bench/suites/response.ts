import { fitExact } from "@galmodes/experiments/fit";
import { startOf } from "@galmodes/experiments/measure";
import { solveModes } from "@galmodes/matrix";
import { type Displacement, type Model, modelFromName } from "@galmodes/models";
import { simulate } from "@galmodes/nbody";
import { gapModesOf, solveResponse } from "@galmodes/response";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Figure, secondsOf } from "../figure.ts";

const PAPER = "truncated-plummer:0.55";

const AGAINST_LATTICE = [
  ...["R1", "R2", "R3", "R4", "R6"].map((start) => [PAPER, start]),
  ["polytrope:3", "homologous"],
  ["king:3", "homologous"],
];

const HARD: [model: string, start: string, periods: number][] = [
  [PAPER, "R9", 5],
  [PAPER, "R1", 100],
  ["truncated-plummer:0.1", "R1", 40],
  ["truncated-plummer:0.01", "R1", 40],
  ["polytrope:0.55", "homologous", 5],
  ["king:12", "R1", 5],
];

function caseOf(name: string, start: string): [Model, Displacement] {
  const model = modelFromName(name);
  return [model, startOf(model, start, () => solveModes(model, {})).displacement];
}

async function* againstLattice(name: string, start: string): AsyncGenerator<Figure> {
  const [model, displacement] = caseOf(name, start);
  const { signal, run } = await simulate(model, displacement, { periods: 5 });
  const exact = solveResponse(model, displacement, run);
  const gap = Math.max(...signal.value.map((value, k) => Math.abs(value - exact.signal.value[k])));
  yield { name: `${name} ${start}: lattice less response`, value: gap, unit: "in s", atMost: 3e-3 };
  const [measured, due] = [signal, exact.signal].map(
    (each) => fitExact(each, exact.error, [0, run.until])?.damping ?? NaN,
  );
  const atMost = Math.max(2e-4, Number((0.05 * Math.abs(due)).toPrecision(2)));
  yield { name: `${name} ${start}: difference of their dampings`, value: Math.abs(measured - due), unit: "", atMost };
}

export async function* measure(): AsyncGenerator<Figure> {
  const command = fileURLToPath(new URL("../../dist/galmodes.js", import.meta.url));
  for (const name of [PAPER, "king:2", "truncated-plummer:0.1"]) {
    const value = await secondsOf(() => execFileSync(process.execPath, [command, "response", "--model", name]));
    yield { name: `galmodes response --model ${name}`, value, unit: "s", atMost: 10 };
  }
  for (const name of [PAPER, "king:2", "truncated-plummer:0.05"]) {
    yield { name: `gap modes of ${name}`, value: await secondsOf(() => gapModesOf(modelFromName(name))), unit: "s" };
  }
  for (const [name, start] of AGAINST_LATTICE) yield* againstLattice(name, start);
  for (const [name, start, periods] of HARD) {
    const [model, displacement] = caseOf(name, start);
    const window = { until: periods * displacement.period, sampleInterval: displacement.period / 32 };
    const { error } = solveResponse(model, displacement, window);
    yield { name: `${name} ${start}, ${periods} periods: stated error`, value: error, unit: "in s" };
  }
}
