import * as Plot from "@observablehq/plot";
import type { Figure, Layer } from "./figure.ts";
import { AREA_OPACITY, dotStyle, SPAN_OPACITY } from "./marks.ts";
import { appendSvg, appendText, widthOf } from "./svg.ts";
import type { Pen } from "./theme.ts";

const SWATCH = 26;
const ROW = 19;
/** In a figure narrower than this the legend takes the margin too. */
const NARROW = 440;

interface LegendOptions {
  readonly left: number;
  readonly right: number;
  readonly penOf: (layer: Layer) => Pen;
  readonly ground: string;
}

function drawSwatch(entry: Element, layer: Layer, { penOf, ground }: LegendOptions): void {
  const pen = penOf(layer);
  if (layer.kind === "line" || layer.kind === "rule") {
    const stroke = { stroke: pen.colour, "stroke-width": pen.width, "stroke-dasharray": pen.dash };
    appendSvg(entry, "line", { x2: SWATCH, y1: ROW / 2, y2: ROW / 2, ...stroke });
  } else if (layer.kind === "points") {
    const dot = Plot.dot([0], { frameAnchor: "middle", ...dotStyle(pen, layer.hollow, ground) });
    const plot = dot.plot({ document: entry.ownerDocument, width: SWATCH, height: ROW, margin: 0 });
    entry.append(...plot.querySelectorAll("g"));
  } else {
    const opacity = layer.kind === "area" ? AREA_OPACITY : SPAN_OPACITY;
    appendSvg(entry, "rect", { y: 3, width: SWATCH, height: ROW - 6, fill: pen.colour, "fill-opacity": opacity });
  }
}

/** Draws the legend in rows above the panels, where it can hide no data, and returns its height. */
export function drawLegend(svg: Element, { panels }: Figure, options: LegendOptions): number {
  const layers = panels.flatMap((panel) => panel.layers).filter(({ kind }) => kind !== "note");
  const isBackdrop = ({ kind }: Layer): number => Number(kind === "span" || kind === "rule");
  const labels = layers.toSorted((a, b) => isBackdrop(a) - isBackdrop(b)).flatMap(({ label }) => label ?? []);
  if (labels.length === 0) return 0;
  const legend = appendSvg(svg, "g", { "aria-label": "legend" });
  const left = options.right < NARROW ? 4 : options.left;
  let [x, y] = [left, 2];
  for (const label of new Set(labels)) {
    const width = SWATCH + 6 + widthOf(label);
    if (x > left && x + width > options.right) [x, y] = [left, y + ROW];
    const entry = appendSvg(legend, "g", { transform: `translate(${Math.round(x)},${y})` });
    const members = new Map(layers.filter((layer) => layer.label === label).map((layer) => [layer.kind, layer]));
    for (const layer of members.values()) drawSwatch(entry, layer, options);
    appendText(entry, label, { x: SWATCH + 6, y: ROW / 2 + 4 });
    x += width + 16;
  }
  return y + ROW;
}
