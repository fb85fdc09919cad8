export type RealFunction = (x: number) => number;
