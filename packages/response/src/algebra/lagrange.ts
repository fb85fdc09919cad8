/** At one point, each polynomial that is 1 at one knot and 0 at the others, and its slope. */
export interface Cardinals {
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

/** The result lasts until the next call. */
export function cardinalsOn(knots: Float64Array): (x: number) => Cardinals {
  const { length } = knots;
  const scales = new Float64Array(length).fill(1);
  for (let j = 0; j < length; j++) for (let k = 0; k < length; k++) if (k !== j) scales[j] /= knots[j] - knots[k];
  const cardinals = { values: new Float64Array(length), slopes: new Float64Array(length) };
  const { values, slopes } = cardinals;
  // Each is the product over the knots before its own times that over the knots after.
  return (x) => {
    for (let j = 0, product = 1, slope = 0; j < length; j++) {
      values[j] = scales[j] * product;
      slopes[j] = scales[j] * slope;
      slope = slope * (x - knots[j]) + product;
      product *= x - knots[j];
    }
    for (let j = length - 1, product = 1, slope = 0; j >= 0; j--) {
      slopes[j] = slopes[j] * product + values[j] * slope;
      values[j] *= product;
      slope = slope * (x - knots[j]) + product;
      product *= x - knots[j];
    }
    return cardinals;
  };
}
