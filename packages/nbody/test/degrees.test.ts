import { modelFromName, tide } from "@galmodes/models";
import { describe, expect, it } from "vitest";
import { FIELDS, SAMPLINGS, simulate, startRun } from "../src/index.ts";
import { largestGap, watchWorkers } from "./support.ts";

// A cusp makes some orbits take several steps for one, and with this anisotropy equal masses use both forms at once.
const model = modelFromName("hernquist", { anisotropy: "om:2" });
const bar = tide(model, { degree: 2 });

/** A store that keeps one checkpoint in memory. */
function memoryStore() {
  let saved;
  return {
    name: "memory",
    load: () => saved && { header: JSON.parse(saved.header), readParticles: (bytes) => bytes.set(saved.particles) },
    save: (header, particles) => void (saved = { header: JSON.stringify(header), particles: particles.slice() }),
  };
}

/** The signal and every column of the particles, after a few samples. */
async function stateOf(options) {
  const run = await startRun(model, bar, options);
  await run.advance(2);
  const { waves, ...plain } = run.read({ count: 1100 });
  await run.close();
  const parts = [...waves.inPlane, ...waves.across].flatMap(({ n, ...columns }) => Object.values(columns));
  return {
    kernel: run.plan.kernel,
    columns: [run.signal.value, ...Object.values(plain), ...parts.flatMap(Object.values)],
  };
}

const forms = SAMPLINGS.flatMap((sampling) => FIELDS.map((field) => ({ sampling, field })));

describe.each(forms)("degree 2 with $sampling sampling and the $field form", (form) => {
  const small = { ...form, particles: 1101, fieldTerms: 4 };

  it("the plain kernel agrees with the vector kernel", async () => {
    const [simd, plain] = [await stateOf(small), await stateOf({ ...small, kernel: "plain" })];
    expect([simd.kernel, plain.kernel]).toEqual(["simd", "plain"]);
    simd.columns.forEach((column, k) => {
      const size = Math.max(...column.map(Math.abs));
      expect(largestGap(column, plain.columns[k])).toBeLessThanOrEqual(1e-9 * size);
    });
  });

  it("two threads give the same bytes as one", async () => {
    const workers = watchWorkers();
    const large = { ...small, particles: 8200, until: 1000 };
    const [one, two] = [await stateOf({ ...large, threads: 1 }), await stateOf({ ...large, threads: 2 })];
    expect(workers).toHaveLength(1);
    expect(two).toEqual(one);
  });

  it("a resumed run equals an unbroken one", async () => {
    const checkpoints = memoryStore();
    const { run } = await simulate(model, bar, { ...small, until: 3, checkpoints });
    expect(checkpoints.load().header.state.steps).toBe(Math.round(3 / run.dt));
    const resumed = await simulate(model, bar, { ...form, until: 6, checkpoints });
    expect(resumed).toEqual(await simulate(model, bar, { ...small, until: 6 }));
  });
});

describe.each(["plummer", "hernquist"])("with no displacement to follow in %s", (name) => {
  it.each([0, 1, 2, 3, 4, 5, 6])("the two kernels give one signal of degree %i", async (degree) => {
    const sphere = modelFromName(name, { anisotropy: "om:2" });
    const options = { particles: 1101, fieldTerms: 4, until: 2 };
    const signalBy = async (kernel) =>
      (await simulate(sphere, tide(sphere, { degree }), { ...options, kernel })).signal.value;
    expect(largestGap(await signalBy("simd"), await signalBy("plain"))).toBeLessThan(1e-10);
  });
});

it.each([
  ["truncated-plummer:0.55", undefined, 1],
  ["king:3", "om:0.8", 2],
  ["king:4", "beta:-0.3", 3],
])(
  "in %s with anisotropy %s the two forms of the field give one signal of degree %i",
  async (name, anisotropy, degree) => {
    const sphere = modelFromName(name, { anisotropy });
    const start = tide(sphere, { degree });
    const signals = [];
    for (const field of FIELDS) {
      signals.push((await simulate(sphere, start, { field, particles: 8192, fieldTerms: 6, periods: 1 })).signal);
    }
    expect(signals[0].t).toEqual(signals[1].t);
    expect(largestGap(signals[0].value, signals[1].value)).toBeLessThan(2e-3);
  },
);
