export { figureTable, type Table } from "@galmodes/plots";
export { figurePng, figureSvg, reportHtml } from "./draw.ts";
