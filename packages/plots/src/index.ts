export type { Axis, Figure, Layer, Panel, Style } from "./figure.ts";
export { markupOf } from "./markup.ts";
export { renderFigure } from "./render.ts";
export { renderReport, type Block, type Report, type Tone } from "./report.ts";
export { figureTable, type Table } from "./table.ts";
export { THEME_CSS } from "./theme.ts";
export { UNITS } from "./units.ts";
