import type { Signal } from "@galmodes/models";
import { linspace, segmentOf } from "@galmodes/numerics";
import type { Axis, Figure, Layer, Panel } from "../figure.ts";
import { UNITS } from "../units.ts";

/** Whatever is known of one start. Each part that is given is drawn. */
export interface Signals {
  readonly start?: string;
  readonly nbody?: Signal;
  readonly response?: Signal;
  readonly matrixOmega?: number | null;
  /** Of the fit. */
  readonly window?: readonly [number, number] | null;
  readonly trustedUntil?: number | null;
  /** The end of the time axis; by default that of the signals. */
  readonly until?: number;
  /** In place of "N-body" and "signal s(t)". */
  readonly nbodyLabel?: string;
  readonly quantity?: string;
}

/** The cubic through the four nearest samples. A straight line would show up in the residual. */
function valueAt({ t, value }: Signal, time: number): number | null {
  if (t.length < 4 || time < t[0] || time > t[t.length - 1] * (1 + 1e-9)) return null;
  const first = Math.min(Math.max(segmentOf(t, time) - 1, 0), t.length - 4);
  const nodes = [first, first + 1, first + 2, first + 3];
  const weight = (i: number): number =>
    nodes.reduce((product, j) => (j === i ? product : (product * (time - t[j])) / (t[i] - t[j])), 1);
  return nodes.reduce((sum, i) => sum + weight(i) * value[i], 0);
}

/** A range about zero that holds the values up to a time. Noise that grows after it must not squash the rest. */
function rangeUntil(
  t: readonly number[],
  values: readonly (number | null)[],
  end: number,
  least: number,
): Axis["domain"] {
  const largest = (until: number): number =>
    values.reduce<number>((most, y, i) => (t[i] <= until ? Math.max(most, Math.abs(y ?? 0)) : most), least);
  const limit = 1.12 * Math.min(largest(Infinity), 2 * largest(end));
  return [-limit, limit];
}

function cosine(omega: number, until: number): Layer {
  const t = linspace(0, until, Math.min(20_000, Math.ceil(8 * omega * until) + 100));
  return { kind: "line", x: t, y: t.map((time) => Math.cos(omega * time)), label: "matrix, cos ωt", style: "guide" };
}

export function signalsFigure(signals: Signals): Figure {
  const { start, nbody, response, matrixOmega, window, nbodyLabel = "N-body", quantity = "signal s(t)" } = signals;
  const until = signals.until ?? Math.max(nbody?.t.at(-1) ?? 0, response?.t.at(-1) ?? 0);
  const trusted = signals.trustedUntil ?? Infinity;
  const x: Axis = { label: "time t", unit: UNITS.time, domain: [0, until || 1] };
  const backdrop: Layer[] = [];
  // A rule at the very end would hide under the frame, so there the legend says it in words.
  const throughout = Number.isFinite(trusted) && trusted >= until * (1 - 1e-9);
  if (window) {
    const label = throughout ? "window of the fit, trusted to the end" : "window of the fit";
    backdrop.push({ kind: "span", axis: "x", from: window[0], to: window[1], label });
  }
  if (trusted < until && !throughout)
    backdrop.push({ kind: "rule", axis: "x", at: trusted, label: "time of trust", style: 4, dashed: false });

  const curves: Layer[] = matrixOmega ? [cosine(matrixOmega, until)] : [];
  if (nbody) curves.push({ kind: "line", x: nbody.t, y: nbody.value, label: nbodyLabel, style: 0 });
  if (response) {
    curves.push({
      kind: "line",
      x: response.t,
      y: response.value,
      label: "response, N → ∞",
      style: 1,
      dashed: !!nbody,
    });
  }
  const { t, value } = nbody ?? response ?? { t: [], value: [] };
  const y = { label: quantity, domain: rangeUntil(t, value, trusted, 1) };
  const panels: Panel[] = [{ x, y, height: 0.85, layers: [...backdrop, ...curves] }];
  if (nbody && response) {
    const residual = t.map((time, i) => value[i] - (valueAt(response, time) ?? NaN)).map((y) => (isNaN(y) ? null : y));
    panels.push({
      x,
      y: { label: "residual", domain: rangeUntil(t, residual, trusted, 1e-6) },
      height: 0.42,
      layers: [...backdrop, { kind: "rule", axis: "y", at: 0 }, { kind: "line", x: t, y: residual, style: 0 }],
    });
  }
  return {
    name: start === undefined ? "signal" : `signal-${start}`,
    title: start === undefined ? "The signal" : `The signal from the ${start} start`,
    caption: panels.length > 1 ? `The residual is the ${nbodyLabel} signal less the response.` : undefined,
    sharedX: true,
    panels,
  };
}
