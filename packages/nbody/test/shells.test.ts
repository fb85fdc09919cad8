import { G, homologous, InputError, modelFromName, structureOf } from "@galmodes/models";
import { describe, expect, it } from "vitest";
import { evolveShells, runWithTwin, sampleShells, shellsFromParticles } from "../src/shells/index.ts";

const model = modelFromName("truncated-plummer:0.55");
const lattice = (particles) => sampleShells(model, { particles, sampling: "lattice", seed: "test", fieldTerms: 8 });
const largestGap = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

describe("shells", () => {
  it("an equilibrium has the model's energy, and stays as it is", () => {
    const { potentialEnergy, momentOfInertia } = structureOf(model);
    for (const { energy, inertia } of evolveShells(model, lattice(4096), { until: 15, sampleInterval: 1 })) {
      expect(energy / (potentialEnergy / 2)).toBeCloseTo(1, 3);
      expect(inertia / momentOfInertia).toBeCloseTo(1, 3);
    }
  });

  it("a cold even sphere falls freely", () => {
    const count = 4000;
    const positions = Array.from({ length: count }, (_, p) => [0, Math.cbrt((p + 0.5) / count), 0]).flat();
    const shells = shellsFromParticles({ mass: 1 / count, positions, velocities: positions.map(() => 0) });
    // r = cos²β at t √(2GM) = β + sin β cos β.
    const angle = 0.5;
    const until = (angle + Math.sin(angle) * Math.cos(angle)) / Math.sqrt(2 * G);
    const [first, last] = evolveShells(model, shells, { until, sampleInterval: until, fieldTerms: 40 });
    expect(last.inertia / first.inertia).toBeCloseTo(Math.cos(angle) ** 4, 2);
  });

  it("a light shell far outside follows a Kepler orbit", () => {
    const speed = Math.sqrt(G / 5);
    const particles = { mass: [1, 1e-12], positions: [0, 0, 0, 3, 4, 0], velocities: [0, 0, 0, 0, 0, speed] };
    const shells = shellsFromParticles(particles);
    const until = (Math.PI * 5) / speed;
    evolveShells(model, shells, { until, sampleInterval: until });
    expect(shells.x[1]).toBeCloseTo(-5, 2);
  });

  it("halving the step cuts the error sixteenfold", () => {
    const [coarse, middle, fine] = [0.5, 0.25, 0.125].map((dt) =>
      evolveShells(model, lattice(4096), { until: 3, sampleInterval: 0.5, dt, fieldTerms: 3 }).map(
        ({ inertia }) => inertia,
      ),
    );
    expect(Math.log2(largestGap(coarse, middle) / largestGap(middle, fine))).toBeCloseTo(4, 0);
  });

  it("the twin's difference starts from the displacement, and departs from linearity in proportion to it", () => {
    const options = { until: 10, sampleInterval: 0.5, displacement: homologous(model), amplitudes: [1e-7, 1e-3, 4e-3] };
    const [linear, small, large] = runWithTwin(model, lattice(4096), options);
    expect(large.inertia.value[0]).toBeCloseTo(1.004 ** 2 - 1, 10);
    expect(large.energyError).toBeLessThan(1e-4);
    const [near, far] = [small, large].map(({ signal }) => largestGap(signal.value, linear.signal.value));
    expect(far / near).toBeCloseTo(4, 0);
  });

  it.each([
    { mass: 1, positions: [1, 2], velocities: [0, 0] },
    { mass: [1, 1], positions: [1, 2, 3], velocities: [0, 0, 0] },
    { mass: 1, positions: [1, NaN, 3], velocities: [0, 0, 0] },
  ])("refuses the particles %o", (particles) => {
    expect(() => shellsFromParticles(particles)).toThrow(InputError);
  });
});
