import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { galmodes, galmodesJson, scratchFolder } from "./support/command.ts";

it("response finds the gap mode, and its signal rings there", () => {
  const out = join(scratchFolder(), "out");
  const { continuum, gapModes, signal, fit } = galmodesJson(
    "response",
    "--model",
    "polytrope:2",
    "--periods",
    "5",
    "--out",
    out,
  );
  expect(gapModes[0].omega).toBeLessThan(continuum.lower);
  expect(signal.value[0]).toBe(1);
  expect(fit.omega).toBeCloseTo(gapModes[0].omega, 3);
  expect(readdirSync(out)).toEqual(expect.arrayContaining(["report.html", "response.csv", "signal.svg"]));
});

it("simulate --nonlinear says when a run stops being linear", () => {
  const { stdout, status } = galmodes(
    "simulate",
    "--nonlinear",
    "--amplitude",
    "0.1",
    "--particles",
    "4096",
    "--periods",
    "2",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/Not linear: from t = /);
});

it.each([
  [["simulate", "--amplitude", "0.1"], "needs --nonlinear"],
  [["simulate", "--nonlinear", "--amplitude", "0"], "out of range"],
  [["compare", "--series", "run.csv", "--particles", "1000"], "--particles has no effect"],
  [["compare", "--series", "no-such-file.csv"], "no-such-file.csv"],
])("%j is refused", (args, cause) => {
  const { stderr, status } = galmodes(...args);
  expect(stderr).toContain(cause);
  expect(status).toBe(2);
});
