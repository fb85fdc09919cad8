/** One number followed through time. */
export interface Signal {
  readonly t: readonly number[];
  readonly value: readonly number[];
}
