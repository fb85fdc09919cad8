// Do the error bars of `compare --series` cover? Each series is I(t) of exported particles under their own gravity.
import { startOf } from "@galmodes/experiments/measure";
import { compareSeries } from "@galmodes/experiments/series";
import { solveModes } from "@galmodes/matrix";
import { modelFromName, type Signal } from "@galmodes/models";
import { displacedShells, evolveShells, sampleShells } from "@galmodes/nbody/shells";
import type { Figure } from "../figure.ts";

const SEEDS = 20;
const AMPLITUDE = 0.02;
const SAMPLES = [
  { sampling: "random", particles: 8192 },
  { sampling: "sobol", particles: 8192 },
] as const;

export function* measure(): Generator<Figure> {
  const model = modelFromName("truncated-plummer:0.55");
  const start = startOf(model, "R1", () => solveModes(model, {}));
  const { period } = start.displacement;
  for (const sample of SAMPLES) {
    const comparisons = Array.from({ length: SEEDS }, (_, seed) => {
      const shells = sampleShells(model, { ...sample, seed: `series ${seed}`, fieldTerms: 8 });
      const displaced = displacedShells(shells, start.displacement, AMPLITUDE);
      const states = evolveShells(model, displaced, { until: 5 * period, sampleInterval: period / 24 });
      const series: Signal = { t: states.map(({ time }) => time), value: states.map(({ inertia }) => inertia) };
      // Claiming a tiny amplitude spares a run of shells, whose part could only widen the errors.
      return compareSeries(model, start, series, { amplitude: 1e-4 });
    });
    const name = `${sample.particles} ${sample.sampling}`;
    const unit = `of ${SEEDS}`;
    for (const part of ["omega", "damping"] as const) {
      const covered = comparisons.filter(
        ({ nbody: { fit }, response }) =>
          fit && response.fit && Math.abs(fit[part] - response.fit[part]) < 2 * fit[`${part}Error`],
      );
      yield { name: `${name}: ${part} within two sigma`, value: covered.length, unit, atLeast: 0.85 * SEEDS };
    }
    const count = (verdict: string): number => comparisons.filter((each) => each.verdict === verdict).length;
    yield { name: `${name}: agree`, value: count("agree"), unit };
    yield { name: `${name}: disagree`, value: count("disagree"), unit, atMost: 0.1 * SEEDS };
  }
}
