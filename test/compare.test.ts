import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { galmodes, galmodesJson, scratchFolder } from "./support/command.ts";

const first = (...args: string[]) => galmodesJson("compare", ...args).comparisons[0];

function expectSameSignal({ nbody, response }) {
  const gaps = nbody.signal.value.map((value, i) => Math.abs(value - response.signal.value[i]));
  expect(Math.max(...gaps)).toBeLessThan(3e-3);
  expect(nbody.fit.window).toEqual(response.fit.window);
  const allowed = Math.max(0.05 * Math.abs(response.fit.damping), 2e-4);
  expect(Math.abs(nbody.fit.damping - response.fit.damping)).toBeLessThan(allowed);
}

describe("the paper's model", () => {
  let found;
  beforeAll(() => {
    found = Object.fromEntries(galmodesJson("compare").comparisons.map((each) => [each.start, each]));
  });

  it("has the six modes of the paper's table", () => {
    expect(Object.keys(found)).toEqual(["R1", "R2", "R3", "R4", "R6", "R9"]);
  });

  it("rings in R1 at the true mode, above the order-4 value, without damping", () => {
    const { nbody, matrix, verdict, poorMode } = found.R1;
    expect(Math.abs(nbody.fit.omega / 0.6144664 - 1)).toBeLessThan(1e-4);
    expect(nbody.fit.omega - matrix.omega).toBeGreaterThan(1e-4);
    expect(Math.abs(nbody.fit.damping)).toBeLessThan(3e-4);
    expect({ verdict, poorMode }).toEqual({ verdict: "agree", poorMode: false });
  });

  it("rings in R2 at about 0.867, with a damping of about 0.006", () => {
    expect(found.R2.nbody.fit.omega).toBeCloseTo(0.867, 3);
    expect(Math.abs(found.R2.nbody.fit.damping - 0.006)).toBeLessThan(0.0015);
  });

  it("warns that R2, unlike R3, cannot be told from the second gap mode", () => {
    expect(found.R2.reason).toContain("undamped mode at 0.85958");
    expect(found.R3.reason).not.toContain("undamped mode");
  });

  it.each([
    ["R1", /^undamped/],
    ["R2", /^slowly damped/],
    ["R3", /^quickly damped/],
    ["R4", /^slowly damped/],
    ["R9", /^not a single mode/],
  ])("reports %s as %s in the run and in the response", (start, behaviour) => {
    expect(found[start].nbody.fit.behaviour).toMatch(behaviour);
    expect(found[start].response.fit.behaviour).toMatch(behaviour);
  });

  it.each(["R1", "R2", "R3", "R4", "R6"])("has one signal from %s in the run and in the response", (start) => {
    expectSameSignal(found[start]);
  });

  it.each(["R3", "R9"])("does not agree on %s, whose matrix frequency is not that of its signal", (start) => {
    expect(found[start]).toMatchObject({ verdict: "inconclusive", poorMode: true });
  });
});

describe("other models", () => {
  it.each([
    ["polytrope:2", 0.6898705],
    ["king:1", 0.5289674],
    ["truncated-plummer:0.2", 0.25128],
  ])("R1 of %s rings within a thousandth of its gap mode", (model, gapMode) => {
    const { fit } = galmodesJson("simulate", "--model", model);
    expect(Math.abs(fit.omega / gapMode - 1)).toBeLessThan(1e-3);
    expect(fit.kind).toBe("steady");
  });

  it.each(["polytrope:3", "king:3"])("the homologous start of %s decays as the response does", (model) => {
    const comparison = first("--model", model, "--start", "homologous");
    expectSameSignal(comparison);
    expect(comparison.nbody.fit.damping).toBeGreaterThan(0.01);
    expect(comparison.verdict).toBe("agree");
  });
});

describe("no false comfort and no false alarm", () => {
  it.each(["1.05", "-1"])("a run with self-gravity times %s disagrees, and --strict then exits with 1", (gravity) => {
    const { status, stdout } = galmodes("compare", "--start", "R1", "--gravity", gravity, "--strict", "--json");
    expect(JSON.parse(stdout).comparisons[0].verdict).toBe("disagree");
    expect(status).toBe(1);
  });

  it("a seed from order 1 is a poor mode", () => {
    expect(first("--order", "1")).toMatchObject({
      verdict: "inconclusive",
      poorMode: true,
      reason: expect.stringContaining("poor mode"),
    });
  });

  it("the paper's own experiment is inconclusive, and says how many particles it needs", () => {
    const comparison = first("--start", "r1", "--particles", "1000", "--sampling", "random", "--field", "displacement");
    expect(comparison).toMatchObject({ verdict: "inconclusive", reason: expect.stringMatching(/\d+ --particles/) });
  });
});

it("--out writes a self-contained report, and the command in it makes the same result again", () => {
  const folder = scratchFolder();
  const { stdout } = galmodes("compare", "--start", "R1", "--particles", "4k", "--seed", "s-1", "--out", folder);
  expect(stdout).toMatch(/R1 +0\.61429 +0\.614/);
  const stored = JSON.parse(readFileSync(join(folder, "result.json"), "utf8"));
  const report = readFileSync(join(folder, "report.html"), "utf8");
  expect(report.replace(/<\/?span>/g, "")).toContain(stored.commandLine);
  expect(report).not.toMatch(/(src|href)="https?:/);
  expect(galmodesJson(...stored.commandLine.split(" ").slice(1)).comparisons).toEqual(stored.comparisons);
});
