import { estimate } from "@galmodes/experiments/fit";
import { solveModes } from "@galmodes/matrix";
import { homologous, modelFromName } from "@galmodes/models";
import { simulate } from "@galmodes/nbody";
import { solveResponse } from "@galmodes/response";
import { expect, it } from "vitest";

it.each([
  ...["R1", "R2", "R3", "R4", "R6"].map((label) => ["truncated-plummer:0.55", label]),
  ["polytrope:3", "homologous"],
  ["king:3", "homologous"],
  ["polytrope:0.7", "homologous"],
])("the default run of %s from %s follows the exact response for five periods", async (name, label) => {
  const model = modelFromName(name);
  const start = label === "homologous" ? homologous(model) : solveModes(model, {}).get(label).displacement;
  const { signal, run } = await simulate(model, start, { periods: 5, threads: 1 });
  const exact = solveResponse(model, start, run).signal;
  expect(signal.t).toEqual(exact.t);
  expect(Math.max(...signal.value.map((value, i) => Math.abs(value - exact.value[i])))).toBeLessThan(3e-3);
  const [measured, expected] = [signal, exact].map((each) => estimate(each, { window: [0, run.until] }).damping);
  expect(Math.abs(measured - expected)).toBeLessThan(Math.max(0.05 * Math.abs(expected), 2e-4));
});
