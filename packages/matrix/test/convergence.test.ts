import { modelFromName } from "@galmodes/models";
import { describe, expect, it } from "vitest";
import { solveApproximations, solveModes } from "../src/index.ts";
import { displace, dot, overMass, starsOf } from "./phase-space.ts";

const ordersFrom = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** From linear response in action–angle variables, good to 2e-6. */
const GAP_MODES = {
  "truncated-plummer:1": 0.7924038,
  "truncated-plummer:0.55": 0.6144664,
  "truncated-plummer:0.2": 0.25128,
  "truncated-plummer:0.1": 0.0989277,
  "truncated-plummer:0.05": 0.0360265,
  "polytrope:1": 0.8790958,
  "polytrope:1.5": 0.7814645,
  "polytrope:2": 0.6898705,
  "king:1": 0.5289674,
  "king:2": 0.4461205,
};

describe("high orders", () => {
  it.each(["paper", "complete"])(
    "R1 of the paper's model stays the fundamental to order 12 in the %s basis",
    (basis) => {
      const orders = solveApproximations(modelFromName("truncated-plummer:0.55"), { order: 12, basis });
      for (const order of ordersFrom(3, 12)) {
        const { modes, spurious } = orders.at(order);
        expect(Math.abs(modes[0].omega - 0.6145)).toBeLessThan(1e-3);
        expect(Math.abs(modes[0].omega - GAP_MODES["truncated-plummer:0.55"])).toBeLessThan(modes[0].omegaError + 2e-6);
        expect(modes.every(({ omega }) => omega > 0 && omega < Infinity)).toBe(true);
        const roots =
          basis === "paper" ? (order * (order + 1)) / 2 : [7, 13, 22, 34, 50, 70, 95, 125, 161, 203][order - 3];
        expect(modes.length + spurious.length).toBe(roots);
        if (order >= 6) expect(spurious).toContainEqual({ status: "spurious", reason: "complex", omega: null });
      }
      if (basis === "complete") {
        expect(Math.abs(orders.at(8).get("R1").omega - GAP_MODES["truncated-plummer:0.55"])).toBeLessThan(1e-5);
      }
    },
  );

  it("the complete basis reaches the gap mode of polytrope 2, with a displacement that holds in doubles", () => {
    const model = modelFromName("polytrope:2");
    const { modes, spurious } = solveModes(model, { order: 12, basis: "complete" });
    expect([modes.length, spurious.length]).toEqual([203, 0]);
    expect(Math.abs(modes[0].omega - GAP_MODES["polytrope:2"])).toBeLessThan(1e-6);
    const stars = starsOf(model);
    const square = ({ dx }) => dot(dx, dx);
    const meanSquare = overMass(stars, ({ x, v }) => square(displace(modes[0].displacement.generator, x, v)));
    expect(meanSquare / overMass(stars, ({ x }) => dot(x, x))).toBeCloseTo(1, 4);
  });

  it("the paper's basis settles beside it, and its error says so", () => {
    const { omega, omegaChange, omegaError } = solveModes(modelFromName("polytrope:2"), { order: 8 }).get("R1");
    expect(omega).toBeCloseTo(0.69054, 5);
    expect(Math.abs(omegaChange)).toBeLessThan(2e-6);
    expect(omegaError).toBeGreaterThan(omega - GAP_MODES["polytrope:2"]);
  });
});

it.each(Object.entries(GAP_MODES))("the error of R1 of %s covers the true mode, and not by far", (name, truth) => {
  const orders = solveApproximations(modelFromName(name));
  for (const order of ordersFrom(1, 4)) {
    const { omega, omegaError } = orders.at(order).get("R1");
    expect(omegaError + 2e-6).toBeGreaterThan(Math.abs(omega - truth));
    expect(omegaError).toBeLessThan(4 * Math.abs(omega - truth) + 5e-4 * truth);
  }
});

describe("spurious roots", () => {
  it("a root that strays below the fundamental takes no label", () => {
    const { get, spurious } = solveModes(modelFromName("truncated-plummer:0.2"), { order: 5, basis: "complete" });
    expect(get("R1").omega).toBeCloseTo(0.251869, 6);
    expect(spurious).toEqual([{ status: "spurious", reason: "erratic", omega: expect.closeTo(0.190345, 5) }]);
  });

  it("a fundamental that has met a spurious root is drawn out of their complex pair", () => {
    const mode = solveModes(modelFromName("truncated-plummer:0.2"), { order: 8, basis: "complete" }).get("R1");
    expect(mode).toMatchObject({ merged: true, status: "unconverged" });
    expect(Math.abs(mode.omega - GAP_MODES["truncated-plummer:0.2"])).toBeLessThan(Math.min(mode.omegaError, 0.002));
  });

  it.each([0.701, 0.703, 0.705, 0.707, 0.71])("the fundamental is kept while one passes it, at x_c = %f", (xc) => {
    for (const basis of ["paper", "complete"]) {
      const orders = solveApproximations(modelFromName(`truncated-plummer:${xc}`), { order: 6, basis });
      for (const order of ordersFrom(3, 6))
        expect(Math.abs(orders.at(order).get("R1").omega - 0.696)).toBeLessThan(0.02);
    }
  });

  it("generators that 32 digits cannot tell apart are left out, and the fundamental is unharmed", () => {
    const orders = solveApproximations(modelFromName("truncated-plummer:100"), { order: 8, basis: "complete" });
    expect(orders.at(8).redundant).toBeGreaterThan(0);
    expect(orders.at(6).redundant).toBe(0);
    expect(orders.at(8).get("R1").omega).toBeCloseTo(orders.at(6).get("R1").omega, 6);
  });
});
