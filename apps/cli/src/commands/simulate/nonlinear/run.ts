import { findDisplacement } from "@galmodes/experiments/measure";
import { checkLinearity, LINEAR_WITHIN, type LinearityCheck } from "@galmodes/experiments/nonlinear";
import { grouped, significant } from "@galmodes/experiments/text";
import { csvText } from "@galmodes/formats/results";
import { seriesTimeScale } from "@galmodes/formats/units";
import { hasEdge, InputError } from "@galmodes/models";
import { fitRows, timesOf } from "../../../output/fit-text.ts";
import type { MatrixFlags, OutputFlags, RunFlags, StartFlags } from "../../../input/flags.ts";
import { withStart } from "../../../input/start.ts";
import { columns, wrapped } from "../../../output/layout.ts";
import { loadModel, type ModelFlags } from "../../../input/model-source.ts";
import { openOutput } from "../../../output/output.ts";
import { withProgress } from "../../../jobs/progress.ts";
import { refuseUnused } from "../../../input/unused-flags.ts";
import { DEFAULT_AMPLITUDE, type NonlinearFlags } from "./flags.ts";

type Flags = ModelFlags & MatrixFlags & Partial<RunFlags> & OutputFlags & NonlinearFlags & StartFlags;

function conclusion(check: LinearityCheck): string {
  const { nonlinearity, floor, linearUntil, trustedUntil, responseTrustedUntil, run } = check;
  const linearity =
    linearUntil < trustedUntil
      ? `Not linear: from t = ${significant(linearUntil, 3)} on, the amplitude changes the signal by more than ${LINEAR_WITHIN} of its first value.`
      : `Linear: the amplitude changes the signal by at most ${significant(nonlinearity, 2)} of its first value, within the limit of ${LINEAR_WITHIN}.`;
  if (trustedUntil === responseTrustedUntil && trustedUntil < run.until - run.sampleInterval / 2) {
    return `${linearity} The linear response can be followed only until t = ${significant(trustedUntil, 4)}, so the check ends there.`;
  }
  const noisy = trustedUntil < run.until || floor > LINEAR_WITHIN;
  if (trustedUntil < run.until / 20) return "Noise spoils the run from the start. It would take more --particles.";
  return noisy ? `${linearity} Noise limits this run; more --particles would take it further.` : linearity;
}

function checkRows(check: LinearityCheck): string[][] {
  const { departure, nonlinearity, floor, shift, energyError, trustedUntil, run } = check;
  const brief = (value: number): string => significant(value, 2);
  const departures = [
    ["departure", `${brief(departure)} in the signal, at most, from the linear response`],
    ["  amplitude's part", brief(nonlinearity)],
    ["  method's error", brief(floor)],
  ];
  return [
    ["sample", `${grouped(run.particles)} shells, ${run.sampling} sampling, less an undisplaced twin`],
    [
      "steps",
      `dt = ${significant(run.dt, 3)} until t = ${significant(run.until, 4)}; energy kept to ${brief(energyError)}`,
    ],
    ["trusted", trustedUntil < run.until ? `until t = ${significant(trustedUntil, 4)}` : "to the end"],
    ...(trustedUntil > 0 ? departures : []),
    ...(shift ? [["amplitude adds", `${brief(shift.omega)} to ω and ${brief(shift.damping)} to γ`]] : []),
  ];
}

export async function simulateNonlinear(flags: Flags): Promise<void> {
  if (!flags.nonlinear) throw new InputError("--amplitude needs --nonlinear, since a linear run has no amplitude.");
  refuseUnused(flags, ["field", "kernel", "gravity"], "with --nonlinear. Leave it out.");
  const { amplitude = DEFAULT_AMPLITUDE, particles, sampling, seed, periods, until, dt, fieldTerms } = flags;
  const source = await loadModel(flags);
  const { model, subject, heading, timeUnit, units } = source;
  const output = openOutput({
    command: "simulate",
    flags: withStart({ ...flags, amplitude }, model),
    subject,
    expected: ["report.html", ...(hasEdge(model) ? ["inertia.csv"] : [])],
  });
  const displacement = findDisplacement(model, flags.start, flags);
  const options = { amplitudes: [amplitude], particles, sampling, seed, periods, until, dt, fieldTerms };
  const [check] = await withProgress("shells", (onProgress) =>
    checkLinearity(model, displacement, { ...options, onProgress }),
  );

  const { signal, inertia, response, fit, trustedUntil } = check;
  const rows = [["start", `${amplitude} × ${displacement.label}`], ...checkRows(check), ...fitRows(fit, timeUnit)];
  await output.deliver(
    { start: displacement.label, times: fit && timeUnit ? timesOf(fit, timeUnit) : undefined, ...check },
    {
      text: () => [...heading, ...wrapped(conclusion(check)), "", ...columns(rows)],
      files: async (header) => {
        const { signalsFigure } = await import("@galmodes/plots");
        const { summaryFiles } = await import("../../../output/summary-files.ts");
        const figure = signalsFigure({
          model,
          nbody: signal,
          nbodyLabel: "nonlinear",
          response,
          window: fit?.window,
          trustedUntil,
        });
        const title = `A nonlinear run of ${model.name} from the ${displacement.label} start`;
        // In the unit in which `compare --series` will read it.
        const timeScale = seriesTimeScale(units);
        const series = inertia.t.map((t, k) => [t * timeScale, inertia.value[k]]);
        return {
          ...(hasEdge(model) && { "inertia.csv": csvText({ columns: ["t", "I"], rows: series }) }),
          ...summaryFiles({ title, figure, rows: [["finding", conclusion(check)], ...rows] }, source, header),
        };
      },
    },
  );
}
