import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bilinear, dot, extend, orthonormalise, over, rounded, subtract } from "../src/extended/index.ts";

const hilbert = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => over(extend(1), i + j + 1)));

function worstDeparture(form, { vectors, signs }) {
  const products = bilinear(vectors, form, vectors);
  return Math.max(...products.flatMap((row, i) => row.map((x, j) => Math.abs(rounded(x) - (i === j ? signs[i] : 0)))));
}

describe("extended precision", () => {
  it("sums products of whole numbers exactly, far past 53 bits", () => {
    const whole = fc.integer({ min: -(2 ** 48), max: 2 ** 48 });
    fc.assert(
      fc.property(fc.array(fc.tuple(whole, whole), { maxLength: 20 }), (pairs) => {
        const [low, high] = dot(
          pairs.map(([x]) => extend(x)),
          pairs.map(([, y]) => extend(y)),
        );
        expect(BigInt(low) + BigInt(high)).toBe(pairs.reduce((sum, [x, y]) => sum + BigInt(x) * BigInt(y), 0n));
      }),
    );
  });

  it("keeps the low parts of both factors", () => {
    const third = over(extend(1), 3);
    expect(Math.abs(rounded(subtract(dot([third], [third]), over(extend(1), 9))))).toBeLessThan(1e-32);
  });

  it("orthonormalises in a Hilbert matrix whose condition number is 1e22", () => {
    const set = orthonormalise(hilbert(16), Array(16).fill(1e-28));
    expect(set.signs).toEqual(Array(16).fill(1));
    expect(worstDeparture(hilbert(16), set)).toBeLessThan(1e-9);
  });

  it("finds the signature of an indefinite form, and drops its null space", () => {
    const factors = [
      [1, 2, 0, 3],
      [0, 1, 1, -1],
      [2, -1, 1, 1],
    ];
    const entry = (i, j) => factors.reduce((sum, row, n) => sum + (n === 1 ? -1 : 1) * row[i] * row[j], 0);
    const form = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => extend(entry(i, j))));
    const set = orthonormalise(form, Array(4).fill(1e-25));
    expect(set.signs.toSorted()).toEqual([-1, 1, 1]);
    expect(worstDeparture(form, set)).toBeLessThan(1e-14);
  });
});
