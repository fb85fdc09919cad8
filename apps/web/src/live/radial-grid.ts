const INTERVALS = 192;

/** Radii from 0 to 1, evenly spaced in the core and logarithmically outside it, on which functions pass between threads. */
export class RadialGrid {
  readonly radii: Float64Array;
  readonly core: number;
  readonly #reach: number;

  constructor(core: number) {
    this.core = core;
    this.#reach = Math.asinh(1 / core);
    const radius = (i: number): number => Math.min(1, core * Math.sinh((this.#reach * i) / INTERVALS));
    this.radii = Float64Array.from({ length: INTERVALS + 1 }, (_, i) => radius(i));
  }

  tabulate(profile: (r: number) => number): Float32Array {
    return Float32Array.from(this.radii, (r) => profile(r));
  }

  /** A table's value at r, or at the edge for an r beyond it. */
  read(table: Float32Array, r: number): number {
    const place = Math.min(1, Math.asinh(r / this.core) / this.#reach) * INTERVALS;
    const i = Math.min(Math.floor(place), INTERVALS - 1);
    return table[i] + (place - i) * (table[i + 1] - table[i]);
  }
}
