export { approximate, type Approximation } from "./chebyshev.ts";
export { linspace, segmentOf } from "./grid.ts";
export { hermite } from "./hermite.ts";
export { gaussLegendre, integrate, type Quadrature } from "./quadrature.ts";
export { findMinimum, findRoot } from "./roots.ts";
export type { RealFunction } from "./types.ts";
