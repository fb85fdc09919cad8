import { describe, expect, it } from "vitest";
import { judge } from "../src/compare/index.ts";

const fit = (changes = {}) => ({
  omega: 1,
  omegaError: 1e-4,
  damping: 0,
  dampingError: 1e-4,
  window: [0, 50],
  kind: "steady",
  behaviour: "undamped",
  amplitude: 1,
  residual: 0.01,
  ...changes,
});
const matrix = (changes = {}) => ({ omega: 1.001, omegaError: 0.002, status: "converged", region: "gap", ...changes });
const judged = (changes = {}) =>
  judge({
    subject: "the run",
    matrix: matrix(),
    measured: fit(),
    exact: fit(),
    remedy: (factor) => `${Math.round(factor)} times less noise`,
    ...changes,
  });

describe("a verdict", () => {
  it("is agree when all three lie within their errors", () => {
    expect(judged()).toMatchObject({ verdict: "agree", period: { verdict: "agree" }, damping: { verdict: "agree" } });
  });

  it("gives period and damping a finding each, and takes the graver", () => {
    expect(judged({ measured: fit({ damping: 0.003 }) })).toMatchObject({
      verdict: "disagree",
      reason: expect.stringContaining("γ = 0.00300"),
      period: { verdict: "agree" },
      damping: { verdict: "disagree" },
    });
  });

  it("is disagree when the run matches the matrix but not the response", () => {
    expect(judged({ matrix: matrix({ omega: 1.005 }), measured: fit({ omega: 1.005 }) }).verdict).toBe("disagree");
  });

  it("holds a converged mode to its truncation error", () => {
    expect(judged({ matrix: matrix({ omega: 1.005, omegaError: 0.001 }) }).verdict).toBe("disagree");
    expect(judged({ matrix: matrix({ omega: 1.005, omegaError: 0.005 }) }).verdict).toBe("agree");
  });

  it("takes no comfort from a wide truncation error", () => {
    const poor = matrix({ omega: 1.1, omegaError: 0.5, status: "unconverged" });
    expect(judged({ matrix: poor })).toMatchObject({
      verdict: "inconclusive",
      reason: expect.stringMatching(/poor mode.*--order/),
    });
  });

  it("takes no comfort from wide error bars, and says how far they must shrink", () => {
    expect(judged({ measured: fit({ omegaError: 0.02 }) })).toMatchObject({
      verdict: "inconclusive",
      reason: expect.stringContaining("8 times less noise"),
    });
  });

  it("raises no alarm over a difference that the noise explains", () => {
    expect(judged({ measured: fit({ omega: 1.05, omegaError: 0.02 }) }).verdict).toBe("inconclusive");
  });

  it("never agrees on a beat, but still sees two signals part", () => {
    const beat = { measured: fit({ kind: "beat" }), exact: fit({ kind: "beat" }) };
    expect(judged(beat).verdict).toBe("inconclusive");
    expect(judged({ ...beat, departure: 3 }).verdict).toBe("disagree");
  });

  it.each([
    [{ kind: "beat" }, undefined],
    [{}, 3],
  ])("never agrees on like fits of unlike signals: %j, departure %s", (shape, departure) => {
    expect(judged({ measured: fit(shape), departure })).toMatchObject({
      verdict: "inconclusive",
      reason: expect.stringContaining("it would take 2 times less noise"),
    });
    expect(judged({ measured: fit({ ...shape, damping: 0.003 }), departure }).verdict).toBe("disagree");
  });

  it.each([
    [4, "paper", "a higher --order, or --basis complete."],
    [4, "complete", "a higher --order."],
    [12, "paper", "--basis complete."],
    [12, "complete", "another --start"],
  ])("advises, for a poor mode of order %i in the %s basis, %s", (order, basis, advice) => {
    for (const poor of [{ matrix: matrix({ omega: 1.1, status: "unconverged" }) }, { exact: fit({ kind: "beat" }) }]) {
      expect(judged({ ...poor, truncation: { order, basis } }).reason).toContain(`poor mode; it would take ${advice}`);
    }
  });

  it("is inconclusive, with the reason, on a model that the solvers cannot resolve", () => {
    expect(judged({ doubt: "A cusp." })).toMatchObject({ verdict: "inconclusive", reason: "A cusp." });
  });
});
