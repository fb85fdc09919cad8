import { readdirSync, readFileSync, writeFileSync } from "node:fs";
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

it("a nonlinear run in physical units can be judged as a series, whose result no other series replaces", () => {
  const [run, out] = [scratchFolder(), scratchFolder()];
  const shared = ["--mass", "1e11Msun", "--length", "10kpc", "--amplitude", "1e-4"];
  const made = galmodesJson(
    "simulate",
    "--nonlinear",
    ...shared,
    "--particles",
    "4096",
    "--periods",
    "3",
    "--out",
    run,
  );
  const file = join(run, "inertia.csv");
  const judging = ["compare", "--series", file, ...shared, "--out", out];
  const { comparisons, commandLine } = galmodesJson(...judging);
  expect(comparisons[0].nbody.fit.omega).toBeCloseTo(made.fit.omega, 2);
  expect(commandLine + made.commandLine.replace("--sampling", "")).not.toMatch(/--sampling|--field/);

  writeFileSync(file, readFileSync(file, "utf8").replace(/,[^,]*\n$/, ",0\n"));
  expect(galmodes(...judging)).toMatchObject({ status: 2, stderr: expect.stringContaining("different result") });
});

it.each([
  [["simulate", "--nonlinear", "--field", "energy"], "--field has no effect"],
  [["compare", "--series", "run.csv", "--sampling", "lattice"], "--sampling has no effect"],
  [["simulate", "--amplitude", "0.1"], "needs --nonlinear"],
  [["simulate", "--nonlinear", "--amplitude", "0"], "out of range"],
  [["compare", "--series", "run.csv", "--particles", "1000"], "--particles has no effect"],
  [["compare", "--series", "no-such-file.csv"], "no-such-file.csv"],
])("%j is refused", (args, cause) => {
  const { stderr, status } = galmodes(...args);
  expect(stderr).toContain(cause);
  expect(status).toBe(2);
});
