import type { Fit } from "@galmodes/experiments/fit";
import { significant, withError } from "@galmodes/experiments/text";
import { comparisonFigure, type Figure, signalsFigure } from "@galmodes/plots";
import { byId, make } from "../dom.ts";
import type { Session } from "../session.ts";
import { PlotSlot } from "./plot-slot.ts";

const VERDICTS = { agree: "Agree", disagree: "Disagree", inconclusive: "Inconclusive" } as const;

function fitCells(fit: Fit | null | undefined): string[] {
  if (fit === undefined) return ["…", "…"];
  if (fit === null || fit.kind === "beat") return [fit?.behaviour ?? "no oscillation", "–"];
  return [withError(fit.omega, fit.omegaError), withError(fit.damping, fit.dampingError)];
}

function showNumbers({ mode, result, choice }: Session): void {
  const comparison = result?.comparisons[0];
  const omega = mode?.omega ?? comparison?.matrix.omega;
  const rows = [
    [
      choice.start === "homologous" ? "Matrix, order 1" : "Matrix",
      omega === undefined ? "…" : significant(omega, 5),
      "–",
    ],
    ["N-body", ...fitCells(comparison?.nbody.fit)],
    ["Response", ...fitCells(comparison?.response.fit)],
  ];
  const head = make("tr", make("td"), make("th", "Frequency ω"), make("th", "Damping γ"));
  const body = rows.map(([name, ...cells]) => make("tr", make("th", name), ...cells.map((cell) => make("td", cell))));
  byId("numbers").replaceChildren(head, ...body);
}

function remarksOf({ solved, result, mode }: Session): string[] {
  if (!solved) return [];
  const { description, caveats, units } = solved.model;
  const [scale, unit] = units.physical ? [units.physical, "Myr"] : [units.file, "in the file's units, with G = 1"];
  const nbody = result?.comparisons[0].nbody;
  return [
    nbody?.fit &&
      `The run is ${nbody.fit.behaviour}, and can be trusted until t\u00a0=\u00a0${significant(nbody.trustedUntil, 3)}.`,
    scale && mode && `The matrix period of ${mode.label} is ${significant(mode.period * scale.time, 4)} ${unit}.`,
    description && `Read: ${description}.`,
    ...caveats.map(({ message }) => message),
  ].filter((remark) => typeof remark === "string");
}

/** The live signal as far as it has been played, until the judged run takes its place. */
function figureOf({ result, playback, preview, mode, end }: Session): Figure {
  if (result) return comparisonFigure(result.comparisons[0]);
  const t = playback?.signal.t.filter((time) => time <= playback.time) ?? [];
  const nbody = { t, value: playback?.signal.value.slice(0, t.length) ?? [] };
  return signalsFigure({ nbody, response: preview?.response, matrixOmega: mode?.omega, until: end });
}

/** The verdict, the fits and the signals. */
export class ComparisonPanel {
  readonly #plot = new PlotSlot("signal");

  show(session: Session): void {
    const comparison = session.result?.comparisons[0];
    const waiting = session.failure === undefined ? "Comparing…" : "No verdict";
    byId("verdict").textContent = comparison ? VERDICTS[comparison.verdict] : waiting;
    byId("verdict").dataset.verdict = comparison?.verdict ?? "";
    byId("reason").textContent =
      comparison?.reason ??
      session.failure ??
      "The run is repeated, with checks that give it error bars, and set against the exact response.";
    byId("remarks").replaceChildren(...remarksOf(session).map((remark) => make("li", remark)));
    showNumbers(session);
    this.showProgress(session);
    this.#plot.show(() => (session.playback ? figureOf(session) : undefined));
  }

  showProgress({ preview, progress, result, failure }: Session): void {
    const bar = byId<HTMLProgressElement>("progress");
    bar.hidden = result !== undefined || failure !== undefined;
    // The quick response comes before the comparison proper, and tells no progress.
    bar.value = preview ? 0.1 + 0.9 * (progress ?? 0) : 0.03;
  }

  /** Draws what has been played since the last call. */
  extend(session: Session): void {
    if (!session.result) this.#plot.show(() => figureOf(session));
  }

  /** `fraction` is of the run's length; without one the playhead goes. */
  movePlayhead(fraction: number | undefined): void {
    this.#plot.movePlayhead(fraction);
  }
}
