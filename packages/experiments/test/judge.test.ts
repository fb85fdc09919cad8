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

  it("is inconclusive, with the reason, on a model that the solvers cannot resolve", () => {
    expect(judged({ doubt: "A cusp." })).toMatchObject({ verdict: "inconclusive", reason: "A cusp." });
  });
});
