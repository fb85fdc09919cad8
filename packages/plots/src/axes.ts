import type { Axis, Layer, Values } from "./figure.ts";

/** An axis with everything decided. */
export interface Scale {
  readonly type: "linear" | "log";
  readonly domain: readonly [number, number];
  readonly ticks: readonly number[];
  readonly minorTicks: readonly number[];
  readonly format: (tick: number) => string;
}

export function isDrawable(value: number | null | undefined, log = false): value is number {
  return Number.isFinite(value) && (!log || (value as number) > 0);
}

export function titleOf({ label, unit }: Axis): string {
  return unit === undefined ? label : `${label} [${unit}]`;
}

function valuesOf(layer: Layer, axis: "x" | "y"): Values {
  switch (layer.kind) {
    case "line":
      return layer[axis];
    case "points":
      if (axis === "x") return layer.x;
      return layer.y.flatMap((y, i) =>
        y === null ? [] : [-1, 0, 1].map((side) => y + side * (layer.error?.[i] ?? 0)),
      );
    case "area":
      return axis === "x" ? layer.x : [...layer.low, ...layer.high];
    case "span":
      return layer.axis === axis ? [layer.from, layer.to] : [];
    case "rule":
      return layer.axis === axis ? [layer.at] : [];
    case "note":
      return [layer[axis]];
  }
}

/** The range of the data, with a margin wherever a point or a peak would otherwise touch the frame. */
export function domainOf(layers: readonly Layer[], axis: "x" | "y", log = false): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of layers.flatMap((layer) => valuesOf(layer, axis))) {
    if (!isDrawable(value, log)) continue;
    low = Math.min(low, log ? Math.log10(value) : value);
    high = Math.max(high, log ? Math.log10(value) : value);
  }
  if (low > high) [low, high] = [0, 1];
  const padded = axis === "y" || layers.some(({ kind }) => kind === "points");
  const flat = high - low <= 1e-12 * Math.abs(high);
  const margin = flat ? (log ? 0.5 : Math.abs(high) / 10 || 1) : padded ? 0.06 * (high - low) : 0;
  return log ? [10 ** (low - margin), 10 ** (high + margin)] : [low - margin, high + margin];
}

function multiples(step: number, [low, high]: Scale["domain"]): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

function withMinus(text: string): string {
  return text.replaceAll("-", "−");
}

function scientific(value: number, log: boolean): string {
  if (value === 0) return "0";
  const [mantissa, exponent] = value.toExponential().split("e").map(Number);
  return withMinus(`${log && mantissa === 1 ? "" : `${mantissa}×`}10^{${exponent}}`);
}

/** Plain decimals of one length, unless they would be too long to read. */
function formatOf(ticks: readonly number[], log: boolean): Scale["format"] {
  const sizes = ticks.filter((tick) => tick !== 0).map(Math.abs);
  const smallest = log ? Math.min(...sizes) : Math.max(...sizes);
  if (sizes.length > 0 && (smallest < 1e-3 || Math.max(...sizes) >= 1e5)) return (tick) => scientific(tick, log);
  if (log) return String;
  const decimals = Math.max(0, ...ticks.map((tick) => String(tick).split(".")[1]?.length ?? 0));
  return (tick) => (tick === 0 ? "0" : withMinus(tick.toFixed(decimals)));
}

type Ticks = Pick<Scale, "ticks" | "minorTicks">;

function linearTicks(domain: Scale["domain"], most: number): Ticks {
  const least = (domain[1] - domain[0]) / most;
  const decade = 10 ** Math.floor(Math.log10(least));
  const digit = [1, 2, 5].find((digit) => digit * decade >= least) ?? 10;
  const step = digit * decade;
  const ticks = multiples(step, domain);
  if (ticks.length < 2 && least > 0) return linearTicks(domain, most + 1);
  return { ticks, minorTicks: multiples(step / (digit === 2 ? 4 : 5), domain) };
}

function logTicks([low, high]: Scale["domain"], most: number): Ticks {
  const exponents = multiples(1, [Math.floor(Math.log10(low)), Math.log10(high)]);
  const ticksAt = (digits: number[], stride = 1): number[] =>
    exponents
      .filter((exponent) => exponent % stride === 0)
      .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
      .filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
  const minorTicks = ticksAt(exponents.length > 10 ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9]);
  const decades = ticksAt([1]);
  if (decades.length >= 3) return { ticks: ticksAt([1], Math.ceil(decades.length / (most + 1))), minorTicks };
  const ticks = [ticksAt([1, 2, 5]), ticksAt([1, 3])].find(({ length }) => length <= most + 1) ?? decades;
  return ticks.length >= (high > 5 * low ? 2 : 3) ? { ticks, minorTicks } : linearTicks([low, high], most);
}

/** `most` is the number of intervals between labelled ticks that there is room for. */
export function scaleOf(axis: Axis, domain: Scale["domain"], most: number): Scale {
  const { log = false } = axis;
  const { ticks, minorTicks } = axis.ticks
    ? { ticks: axis.ticks.filter((tick) => tick >= domain[0] && tick <= domain[1]), minorTicks: [] }
    : (log ? logTicks : linearTicks)(domain, Math.max(3, Math.floor(most)));
  return { type: log ? "log" : "linear", domain, ticks, minorTicks, format: formatOf(ticks, log) };
}
