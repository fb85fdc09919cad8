// Do the error bars cover? The response is the truth, fitted on each run's own window.
import { compare } from "@galmodes/experiments/compare";
import { mean } from "@galmodes/experiments/measure";
import { modelFromName } from "@galmodes/models";
import type { Sampling } from "@galmodes/nbody";
import type { Figure } from "../figure.ts";

const SEEDS = 40;
const STARTS = [
  { name: "truncated-plummer:0.55", start: "R1" },
  { name: "polytrope:3", start: "homologous" },
];

interface Cell {
  readonly name: string;
  readonly start: string;
  readonly sampling: Sampling;
  readonly particles: number;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

async function* study({ name, start, sampling, particles }: Cell): AsyncGenerator<Figure> {
  const model = modelFromName(name);
  const runs = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    runs.push(...(await compare(model, { starts: [start], sampling, particles, seed: `${seed}` })).comparisons);
  }
  const fitted = runs.flatMap(({ nbody: { fit }, response: { fit: truth } }) => (fit && truth ? [{ fit, truth }] : []));
  const title = `${name} ${start}, ${sampling} ${particles}`;
  const alarms = runs.filter(({ verdict }) => verdict === "disagree").length;
  yield { name: `${title}: disagree`, value: (100 * alarms) / SEEDS, unit: "%", atMost: 10 };
  yield { name: `${title}: fitted`, value: (100 * fitted.length) / SEEDS, unit: "%" };
  if (fitted.length < 2) return;
  for (const part of ["omega", "damping"] as const) {
    const misses = fitted.map(({ fit, truth }) => Math.abs(fit[part] - truth[part]));
    const errors = fitted.map(({ fit }) => fit[`${part}Error`]);
    const covered = mean(misses.map((miss, i) => (miss <= 2 * errors[i] ? 100 : 0)));
    const scatter = Math.sqrt(mean(misses.map((miss) => miss ** 2)));
    yield { name: `${title}: ${part} within 2σ`, value: covered, unit: "%", atLeast: 85 };
    yield { name: `${title}: ${part} error bar / scatter`, value: median(errors) / scatter, unit: "", atMost: 3 };
  }
}

export async function* measure(): AsyncGenerator<Figure> {
  for (const start of STARTS) {
    for (const sampling of ["random", "sobol"] as const) {
      for (const particles of [1000, 16_384]) yield* study({ ...start, sampling, particles });
    }
  }
}
