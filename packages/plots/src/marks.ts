import * as Plot from "@observablehq/plot";
import { isDrawable, type Scale } from "./axes.ts";
import type { Layer, Line, Points, Values } from "./figure.ts";
import { widthOf, xmlSafe } from "./svg.ts";
import { FONT_SIZE, type Pen } from "./theme.ts";

export const AREA_OPACITY = 0.2;
export const SPAN_OPACITY = 0.11;

/** The panel that a layer is drawn in. */
export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
  /** Inside the axes, in pixels. */
  readonly width: number;
  readonly height: number;
  readonly ground: string;
}

/** Plot leaves a gap at NaN. */
function drawable(values: Values, { type }: Scale): number[] {
  return values.map((value) => (isDrawable(value, type === "log") ? value : NaN));
}

function clamped(value: number, { domain: [low, high] }: Scale): number {
  return Math.min(high, Math.max(low, value));
}

/** From 0 at the start of an axis to 1 at its end. */
function fractionAlong(value: number, { type, domain: [low, high] }: Scale): number {
  return type === "log" ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** The points of a long line that decide its look: the gaps, and the extremes of each half pixel. */
function visiblePoints(line: Line, frame: Frame): [number, number][] {
  const [x, y] = [drawable(line.x, frame.x), drawable(line.y, frame.y)];
  if (x.length <= 4 * frame.width) return x.map((_, i) => [x[i], y[i]]);
  const column = (i: number): number => Math.floor(2 * frame.width * fractionAlong(x[i], frame.x)) + 0 * y[i];
  const kept: number[] = [];
  for (let first = 0, next = 1; first < x.length; first = next++) {
    let [lowest, highest] = [first, first];
    for (; next < x.length && Object.is(column(next), column(first)); next++) {
      if (y[next] < y[lowest]) lowest = next;
      if (y[next] > y[highest]) highest = next;
    }
    kept.push(...new Set([Math.min(lowest, highest), Math.max(lowest, highest)]));
  }
  return kept.map((i) => [x[i], y[i]]);
}

/** The points whose names fit, taken in order. */
function namedPoints({ x, y, names = [] }: Points, frame: Frame): number[] {
  const placed: { index: number; x: number; y: number; width: number }[] = [];
  names.forEach((name, index) => {
    const box = {
      index,
      x: frame.width * fractionAlong(x[index] ?? NaN, frame.x),
      y: frame.height * fractionAlong(y[index] ?? NaN, frame.y),
      width: widthOf(name),
    };
    const collides = placed.some(
      (other) => Math.abs(other.x - box.x) < (other.width + box.width) / 2 && Math.abs(other.y - box.y) < FONT_SIZE,
    );
    if (name !== "" && box.x >= 0 && box.x <= frame.width && !collides) placed.push(box);
  });
  return placed.map(({ index }) => index);
}

export function dotStyle({ colour, symbol }: Pen, hollow: boolean | undefined, ground: string): Plot.DotOptions {
  return { symbol, r: 3.4, stroke: colour, strokeWidth: 1.2, fill: hollow ? ground : colour };
}

function pointMarks(points: Points, pen: Pen, frame: Frame): Plot.Markish {
  const [x, y] = [drawable(points.x, frame.x), drawable(points.y, frame.y)];
  const at = { x: (i: number) => x[i], y: (i: number) => y[i] };
  const all = [...x.keys()];
  const withError = all.filter((i) => isDrawable(points.error?.[i], true) && points.y[i] !== null);
  const barEnd = (side: number) => (i: number) =>
    clamped((points.y[i] ?? 0) + side * (points.error?.[i] ?? 0), frame.y);
  const name = (i: number): string => xmlSafe(points.names?.[i] ?? "");
  const { links } = points;
  const namePlace = withError.length > 0 ? ({ dx: 6, dy: -8, textAnchor: "start" } as const) : { dy: -12 };
  return [
    Plot.ruleX(withError, { x: at.x, y1: barEnd(-1), y2: barEnd(1), stroke: pen.colour, strokeWidth: 1.2, clip: true }),
    Plot.dot(all, { ...at, ...dotStyle(pen, points.hollow, frame.ground), clip: true }),
    Plot.text(namedPoints(points, frame), { ...at, text: name, ...namePlace, fontSize: FONT_SIZE - 1 }),
    // A target that a finger can hit.
    links && Plot.dot(all, { ...at, r: 12, fill: "transparent", href: (i: number) => links[i], ariaLabel: name }),
  ];
}

export function marksOf(layer: Layer, pen: Pen, frame: Frame): Plot.Markish {
  const stroke = { stroke: pen.colour, strokeWidth: pen.width, strokeDasharray: pen.dash, clip: true };
  switch (layer.kind) {
    case "line":
      return Plot.line(visiblePoints(layer, frame), { ...stroke, strokeLinecap: "butt" });
    case "points":
      return pointMarks(layer, pen, frame);
    case "area": {
      const edge = (values: Values): number[] => values.map((value) => clamped(value ?? NaN, frame.y));
      const edges = { x: drawable(layer.x, frame.x), y1: edge(layer.low), y2: edge(layer.high) };
      return Plot.areaY(layer.x, { ...edges, fill: pen.colour, fillOpacity: AREA_OPACITY, clip: true });
    }
    case "span": {
      const ends = [layer.from, layer.to].map((end) => clamped(end, frame[layer.axis]));
      const [[x1, x2], [y1, y2]] = layer.axis === "x" ? [ends, frame.y.domain] : [frame.x.domain, ends];
      return Plot.rect([0], { x1, x2, y1, y2, fill: pen.colour, fillOpacity: SPAN_OPACITY });
    }
    case "rule":
      return (layer.axis === "x" ? Plot.ruleX : Plot.ruleY)(drawable([layer.at], frame[layer.axis]), stroke);
    case "note": {
      const { x, y, text, anchor = "middle", style } = layer;
      const fill = style === undefined ? "currentColor" : pen.colour;
      const dx = { start: 5, middle: 0, end: -5 }[anchor];
      return Plot.text([[x, y]], { text: [xmlSafe(text)], textAnchor: anchor, dx, fill, fontSize: FONT_SIZE - 1 });
    }
  }
}
