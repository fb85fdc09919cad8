import { homologous, InputError, modelFromName } from "@galmodes/models";
import { expect, it } from "vitest";
import { checkLinearity } from "../src/nonlinear/index.ts";

const model = modelFromName("truncated-plummer:0.55");

it("real shells follow the linear response at a small amplitude, and leave it at a large one", () => {
  const options = { amplitudes: [1e-4, 0.05, 0.1], particles: 8192, periods: 3 };
  const [small, middle, large] = checkLinearity(model, homologous(model), options);
  expect(small.departure).toBeLessThan(5e-3);
  expect(small.linearUntil).toBe(small.run.until);
  expect(large.nonlinearity).toBeGreaterThan(0.2);
  expect(large.linearUntil).toBeLessThan(10);
  expect(Math.log2(large.shift.omega / middle.shift.omega)).toBeCloseTo(2, 0);
});

it.each([0, 1, -2, NaN])("an amplitude of %f is refused", (amplitude) => {
  expect(() => checkLinearity(model, homologous(model), { amplitudes: [amplitude] })).toThrow(InputError);
});
