import { solveModes } from "@galmodes/matrix";
import { modelFromName } from "@galmodes/models";
import { simulate } from "@galmodes/nbody";
import { linspace } from "@galmodes/numerics";
import { solveResponse } from "@galmodes/response";
import { describe, expect, it } from "vitest";
import { distance, estimate } from "../src/fit/index.ts";
import { findStart, measure, runLength, studentFactor, timeOfTrust } from "../src/measure/index.ts";

const model = modelFromName("truncated-plummer:0.55");
const fundamental = solveModes(model).get("R1").displacement;
const truthFor = ({ run }) => solveResponse(model, fundamental, { ...run, tolerance: 1e-3 }).signal;

it.each([
  [1, 13.97],
  [2, 4.53],
  [5, 2.65],
  [10, 2.28],
  [100, 2.025],
])("with %i degrees of freedom two sigma are %f standard deviations", (freedom, t) => {
  expect(2 * studentFactor(freedom)).toBeCloseTo(t, 2);
});

describe("the length of a run", () => {
  const periodsFor = (name) => {
    const other = modelFromName(name);
    const { displacement } = solveModes(other).get("R1");
    return runLength(other, displacement) / displacement.period;
  };

  it("grows as the gap mode nears the continuum", () => {
    expect(periodsFor("truncated-plummer:0.55")).toBeCloseTo(8, 1);
    expect(periodsFor("truncated-plummer:0.2")).toBeGreaterThan(39);
  });

  it("is five periods where there is no gap mode", () => {
    expect(periodsFor("polytrope:3")).toBeCloseTo(5, 10);
  });
});

describe("the time of trust", () => {
  const t = linspace(0, 100, 1001);
  const trust = (s, noise) =>
    timeOfTrust({ t, value: t.map(s) }, t.map(noise), { period: 2 * Math.PI, sampling: "random" });

  it("is the whole run while the noise stays small, and ends where it grows", () => {
    expect(trust(Math.cos, () => 0.1)).toBe(100);
    expect(trust(Math.cos, (time) => time / 200)).toBeCloseTo(60, 0);
  });

  it("ends when a decaying signal sinks into steady noise", () => {
    const until = trust(
      (time) => Math.exp(-time / 10) * Math.cos(time),
      () => 0.03,
    );
    expect(until).toBeGreaterThan(10 * Math.log(10));
    expect(until).toBeLessThan(10 * Math.log(10) + 2 * Math.PI);
  });

  it("measures noise against a growing signal only if a witness grows too", () => {
    const growing = { t, value: t.map((time) => Math.exp(time / 20)) };
    const noise = growing.value.map((s) => 0.1 * s);
    const options = { period: 2 * Math.PI, sampling: "random" };
    expect(timeOfTrust(growing, noise, { ...options, witness: growing })).toBe(100);
    expect(timeOfTrust(growing, noise, { ...options, witness: { t, value: t.map(Math.cos) } })).toBeLessThan(25);
  });

  it("is about two periods in the paper's experiment of 1000 particles", async () => {
    const run = await measure(model, fundamental, {
      particles: 1000,
      sampling: "random",
      field: "displacement",
      periods: 5,
    });
    expect(run.trustedUntil / fundamental.period).toBeGreaterThan(1);
    expect(run.trustedUntil / fundamental.period).toBeLessThan(3);
    expect(run.fit.window).toEqual([0, run.trustedUntil]);
  });

  it("does not move when the run goes on long past it", async () => {
    const options = { particles: 500, sampling: "random", field: "displacement" };
    const [short, long] = [
      await measure(model, fundamental, { ...options, periods: 4 }),
      await measure(model, fundamental, { ...options, periods: 60 }),
    ];
    expect(long.trustedUntil).toBe(short.trustedUntil);
    expect(long.fit).toEqual(short.fit);
  });

  it("ends before a small lattice leaves the exact signal", async () => {
    const run = await measure(model, fundamental, { particles: 256, periods: 25 });
    const misses = truthFor(run).value.map((exact, i) => Math.abs(run.signal.value[i] - exact));
    expect(Math.max(...misses)).toBeGreaterThan(0.2);
    expect(Math.max(...misses.filter((_, i) => run.signal.t[i] <= run.trustedUntil))).toBeLessThan(0.15);
  });
});

describe("a lattice", () => {
  const runsOf = async (options) => {
    const names = [];
    const run = await measure(model, fundamental, { ...options, checkpoints: (name) => void names.push(name) });
    return { ...run, names: names.map((name) => name.replace(/-of-\d+$/, "")) };
  };

  it("needs only a coarser check where that vouches for it, and its error bar then covers the truth", async () => {
    const run = await runsOf({});
    const miss = distance(run.fit, estimate(truthFor(run), { window: run.fit.window }));
    expect(run.names).toEqual(["run", "coarser"]);
    expect(miss).toBeLessThan(run.fit.omegaError);
    expect(run.fit.omegaError).toBeLessThan(1e-4);
  });

  it("keeps a setting that was asked for, and then has a finer check where it needs one", async () => {
    const run = await runsOf({ particles: 8192, integrator: "leapfrog", dt: 0.5 });
    expect(run.names).toEqual(["run", "coarser", "fine"]);
    expect(run.run).toMatchObject({ particles: 8192, dt: 0.5 });
  });

  it("is refined where its default proves too coarse, and is then nearer the truth", async () => {
    const plummer = modelFromName("plummer");
    const { displacement } = findStart(plummer, "tide");
    const long = { periods: 8 };
    const [refined, usual] = [await measure(plummer, displacement, long), await simulate(plummer, displacement, long)];
    const exact = solveResponse(plummer, displacement, usual.run).signal.value;
    const missOf = ({ signal }) => Math.hypot(...signal.value.map((s, i) => s - exact[i]));
    expect(refined.run.particles).toBeGreaterThan(usual.run.particles);
    expect(missOf(refined)).toBeLessThan(missOf(usual) / 1.5);
  });

  it("is refined for an error that comes only late in a lasting signal", async () => {
    const ringing = modelFromName("truncated-plummer:0.33");
    const { displacement } = findStart(ringing, "homologous");
    const { signal, noise, run } = await measure(ringing, displacement);
    const exact = solveResponse(ringing, displacement, run).signal.value;
    expect(Math.max(...noise)).toBeLessThan(0.004);
    expect(Math.max(...signal.value.map((s, i) => Math.abs(s - exact[i])))).toBeLessThan(1e-3);
  });
});

describe("error bars", () => {
  it.each(["random", "sobol"])("cover the exact ω and γ with %s sampling, and are not idle", async (sampling) => {
    const pulls = [];
    let truth;
    for (let seed = 1; seed <= 8; seed++) {
      const run = await measure(model, fundamental, { particles: 1000, sampling, seed: `${seed}`, periods: 3 });
      const { fit } = run;
      const exact = estimate((truth ??= truthFor(run)), { window: fit.window });
      pulls.push((fit.omega - exact.omega) / fit.omegaError, (fit.damping - exact.damping) / fit.dampingError);
    }
    expect(pulls.filter((pull) => Math.abs(pull) > 2).length).toBeLessThanOrEqual(2);
    expect(Math.hypot(...pulls) / Math.sqrt(pulls.length)).toBeGreaterThan(1 / 3);
  });

  it.each([
    ["a long step", { integrator: "leapfrog", dt: 0.3 }],
    ["a small field basis", { fieldTerms: 2 }],
  ])("hold the error of %s", async (_, options) => {
    const run = await measure(model, fundamental, { ...options, particles: 8192, periods: 4 });
    const miss = Math.abs(run.fit.omega - estimate(truthFor(run), { window: run.fit.window }).omega);
    expect(miss).toBeGreaterThan(5e-4);
    expect(miss).toBeLessThan(2 * run.fit.omegaError);
    expect(miss).toBeGreaterThan(run.fit.omegaError / 3);
  });
});
