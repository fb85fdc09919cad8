import { solveModes } from "@galmodes/matrix";
import { modelFromName } from "@galmodes/models";
import { solveResponse } from "@galmodes/response";
import seedrandom from "seedrandom";
import { describe, expect, it } from "vitest";
import { startOf } from "../src/measure/index.ts";
import { fitExactSeries, fitSeries } from "../src/series/errors.ts";
import { compareSeries } from "../src/series/index.ts";

const model = modelFromName("polytrope:2");
const start = startOf(model, "R1", () => solveModes(model, {}));
const random = seedrandom("series");
const times = Array.from({ length: 150 }, (_, k) => 0.3 * (k + 0.8 * random()));
const exact = solveResponse(model, start.displacement, { times }).inertia;
const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** A tiny amplitude, so that no run of shells is needed to allow for it. */
const judged = (t, value) => compareSeries(model, start, { t, value }, { amplitude: 1e-4 });
const noisy = exact.value.map((value, k) => 7 + 0.002 * times[k] - 0.1 * (value + 0.01 * gaussian()));

describe("a series", () => {
  it("agrees though it is uneven, noisy, upside down, offset and drifting", () => {
    const { verdict, scaled } = judged(times, noisy);
    expect(verdict).toBe("agree");
    expect(Math.max(...scaled.value.map((value, k) => Math.abs(value - exact.value[k])))).toBeLessThan(0.05);
  });

  it("agrees on a clock that did not start at zero", () => {
    const late = times.map((t) => t + 1000);
    expect(judged(late, noisy)).toMatchObject({ verdict: "agree", origin: late[0] });
  });

  it("disagrees on damping alone if it decays where the mode does not", () => {
    const { period, damping } = judged(
      times,
      exact.value.map((value, k) => value * Math.exp(-0.01 * times[k])),
    );
    expect([period.verdict, damping.verdict]).toEqual(["agree", "disagree"]);
  });

  it.each([1e-3, 1e3])("in a unit of time that is off by %f is not judged, and the reason says why", (factor) => {
    const { verdict, reason } = judged(
      times.map((t) => factor * t),
      noisy,
    );
    expect(verdict).toBe("inconclusive");
    expect(reason).toContain("unit of time");
  });

  it.each([
    ["constant", times.map(() => 1)],
    ["pure noise", times.map(gaussian)],
  ])("never agrees if it is %s", (_, value) => {
    expect(judged(times, value).verdict).not.toBe("agree");
  });

  it.each([0, 0.9])("has errors that cover noise with a correlation of %f from row to row", (memory) => {
    const window = [times[0], times.at(-1)];
    const truth = fitExactSeries(exact, 0, window);
    const fits = Array.from({ length: 40 }, () => {
      let noise = 0;
      const value = exact.value.map((level) => 50 + level + 0.05 * (noise = memory * noise + gaussian()));
      return fitSeries({ t: times, value }, exact, window);
    });
    for (const part of ["omega", "damping"]) {
      const covered = fits.filter((fit) => Math.abs(fit[part] - truth[part]) < 2 * fit[`${part}Error`]);
      expect(covered.length).toBeGreaterThanOrEqual(34);
    }
  });
});
