import { continuumOf, modelFromName } from "@galmodes/models";
import { describe, expect, it } from "vitest";
import { gapModesOf } from "../src/index.ts";

const relativeGap = (value, reference) => Math.abs(value / reference - 1);

describe("gap modes", () => {
  // From a separate program with the same equations. It is itself good to about 2e-5 of ω.
  it.each([
    ["truncated-plummer:1", 0.7924038],
    ["truncated-plummer:0.55", 0.6144664],
    ["truncated-plummer:0.2", 0.25128],
    ["polytrope:1", 0.8790958],
    ["polytrope:1.5", 0.7814645],
    ["polytrope:2", 0.6898705],
    ["king:1", 0.5289674],
    ["king:2", 0.4461205],
  ])("%s has its fundamental at %f", (name, omega) => {
    const [mode] = gapModesOf(modelFromName(name));
    expect(relativeGap(mode.omega, omega)).toBeLessThan(2e-5);
    expect(mode.omegaError).toBeLessThan(1e-5 * omega);
  });

  // From a direct sum over 60 to 80 harmonics, with other orbits, another basis and the finite part by subtraction.
  it.each([
    ["truncated-plummer:0.1", 0.09893085],
    ["truncated-plummer:0.05", 0.03602957],
  ])("the concentrated %s has it at %f", (name, omega) => {
    expect(relativeGap(gapModesOf(modelFromName(name))[0].omega, omega)).toBeLessThan(2e-6);
  });

  it.each(["polytrope:3", "polytrope:4.9", "king:2.1", "king:3", "king:5", "king:12"])("%s has none", (name) => {
    expect(gapModesOf(modelFromName(name))).toEqual([]);
  });

  it("a distribution that diverges at the edge holds a second one", () => {
    const modes = gapModesOf(modelFromName("truncated-plummer:0.55"));
    expect(modes).toHaveLength(2);
    expect(Math.abs(modes[1].omega - 0.8595827)).toBeLessThan(modes[1].omegaError);
  });

  it.each(["truncated-plummer:0.01", "truncated-plummer:100", "polytrope:0.55", "king:0.01"])(
    "%s, at the end of its family, has them rising below the continuum",
    (name) => {
      const model = modelFromName(name);
      const frequencies = [...gapModesOf(model).map(({ omega }) => omega), continuumOf(model).lower];
      expect(frequencies.length).toBeGreaterThan(1);
      expect(frequencies).toEqual(frequencies.toSorted((a, b) => a - b));
    },
  );
});
