// The measurements behind the N-body defaults: the largest |s − s_exact| of a run, against the linear response.
import { solveModes } from "@galmodes/matrix";
import { homologous, modelFromName } from "@galmodes/models";
import { FIELDS, planRun, type RunOptions, simulate } from "@galmodes/nbody";
import { solveResponse } from "@galmodes/response";
import type { Figure } from "../figure.ts";

const PAPER = "truncated-plummer:0.55";
const SEEDS = ["1", "2", "3", "4", "5", "6", "7"];

interface Trial {
  readonly title: string;
  readonly errorWith: (options: RunOptions) => Promise<number>;
}

function trialOf(name: string, label: string, periods = 5): Trial {
  const model = modelFromName(name);
  const start = label === "homologous" ? homologous(model) : solveModes(model, {}).get(label).displacement;
  const { until, sampleInterval, particles } = planRun(model, start, { periods });
  const exact = solveResponse(model, start, { until, sampleInterval }).signal.value;
  return {
    title: `${name} ${label}, ${periods} periods, N = ${particles}`,
    errorWith: async (options) => {
      const { signal } = await simulate(model, start, { until, sampleInterval, ...options });
      return Math.max(...signal.value.map((value, i) => Math.abs(value - exact[i])));
    },
  };
}

async function* defaults(): AsyncGenerator<Figure> {
  const held: [string, string][] = [
    ...["R1", "R2", "R3", "R4", "R6"].map((label): [string, string] => [PAPER, label]),
    ["polytrope:3", "homologous"],
    ["king:3", "homologous"],
  ];
  for (const [name, label] of held) {
    const { title, errorWith } = trialOf(name, label);
    yield { name: title, value: await errorWith({}), unit: "", atMost: 3e-3 };
  }
  const hard: [string, string, number][] = [
    ["polytrope:0.6", "R1", 5],
    ["king:6", "homologous", 5],
    ["king:9", "homologous", 5],
    ["truncated-plummer:0.2", "R1", 20],
    ["truncated-plummer:0.1", "R1", 20],
  ];
  for (const [name, label, periods] of hard) {
    const { title, errorWith } = trialOf(name, label, periods);
    yield { name: title, value: await errorWith({}), unit: "" };
  }
}

async function* variations(label: string): AsyncGenerator<Figure> {
  const { errorWith } = trialOf(PAPER, label);
  const variants: RunOptions[] = [
    ...[0.2, 0.1, 0.05].map((dt) => ({ dt })),
    ...[0.1, 0.05, 0.0125].map((dt) => ({ dt, integrator: "leapfrog" as const })),
    ...[4, 6, 8, 12, 16].map((fieldTerms) => ({ fieldTerms })),
    ...[1000, 4096, 16_384, 65_536].map((particles) => ({ particles })),
  ];
  for (const options of variants) {
    yield { name: `${label} with ${JSON.stringify(options)}`, value: await errorWith(options), unit: "" };
  }
}

async function* samplings(): AsyncGenerator<Figure> {
  const { errorWith } = trialOf("polytrope:3", "homologous");
  for (const sampling of ["random", "sobol", "lattice"] as const) {
    for (const field of FIELDS) {
      const errors: number[] = [];
      for (const seed of SEEDS) errors.push(await errorWith({ particles: 32_768, sampling, field, seed }));
      const median = errors.sort((a, b) => a - b)[SEEDS.length >> 1];
      yield { name: `polytrope:3, N = 32768, ${sampling}, ${field} form, median of seeds`, value: median, unit: "" };
    }
  }
}

export async function* measure(): AsyncGenerator<Figure> {
  yield* defaults();
  yield* variations("R1");
  yield* variations("R2");
  yield* samplings();
}
