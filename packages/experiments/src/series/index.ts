export { compareSeries, type SeriesComparison, type SeriesOptions } from "./compare.ts";
