import fc from "fast-check";
import { expect, it } from "vitest";
import { approximate, findMinimum, findRoot, gaussLegendre, hermite, integrate } from "../src/index.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });

it("a Gauss rule of n nodes is exact to degree 2n − 1", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 200 }), (n) => {
      const { nodes, weights } = gaussLegendre(n);
      expect(nodes.reduce((sum, x, i) => sum + weights[i] * 2 * n * x ** (2 * n - 1), 0)).toBeCloseTo(1, 11);
    }),
  );
});

it("integrates a power law that diverges at an end", () => {
  fc.assert(fc.property(between(-0.7, 5), (p) => Math.abs((p + 1) * integrate((x) => x ** p, 0, 1) - 1) < 1e-12));
});

it("finds a root to round-off, and refuses an interval without one", () => {
  fc.assert(
    fc.property(between(1e-9, 100), (y) => Math.abs(findRoot((x) => x ** 3 - y, 0, 5) / Math.cbrt(y) - 1) < 1e-14),
  );
  expect(() => findRoot(Math.exp, 0, 1)).toThrow(/No change of sign/);
});

it("finds a minimum inside an interval or at its end", () => {
  fc.assert(
    fc.property(between(-1, 2), (c) => {
      expect(findMinimum((x) => Math.abs(x - c), 0, 1)).toBeCloseTo(Math.min(1, Math.max(0, c)), 8);
    }),
  );
});

it("approximates a sharp peak and its slope", () => {
  const { value, slope } = approximate((x) => 1 / (1e-4 + x * x), 0, 1);
  fc.assert(
    fc.property(between(1e-3, 1), (x) => {
      expect(value(x) * (1e-4 + x * x)).toBeCloseTo(1, 10);
      expect((slope(x) * (1e-4 + x * x) ** 2) / x).toBeCloseTo(-2, 6);
    }),
  );
});

it("Hermite interpolation reproduces a cubic", () => {
  const cubic = hermite([0, 1, 3], [0, 1, 27], [0, 3, 27]);
  fc.assert(fc.property(between(0, 3), (x) => Math.abs(cubic(x) - x ** 3) < 1e-13));
});
