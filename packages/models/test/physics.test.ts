import { gaussLegendre, integrate } from "@galmodes/numerics";
import { describe, expect, it } from "vitest";
import { coreRadius, distributionAt, energyShells, modelFromName, structureOf } from "../src/index.ts";
import { tabulatedModels } from "./tables.ts";

const allModels = [
  ...[0.01, 0.1, 0.55, 5, 100].map((xc) => `truncated-plummer:${xc}`),
  ...[0.75, 1, 1.5, 2, 3, 4.9].map((n) => `polytrope:${n}`),
  ...[0.01, 1, 5, 12].map((w0) => `king:${w0}`),
]
  .map(modelFromName)
  .concat(tabulatedModels());

const slope = (f, x) => (f(x * (1 + 1e-4)) - f(x * (1 - 1e-4))) / (2e-4 * x);

/** ∫ f vᵐ d³v at radius r. */
function velocityMoment(model, r, m) {
  const psi = model.potential(r);
  return integrate(
    (energy) => 4 * Math.PI * distributionAt(model, energy) * (2 * (psi - energy)) ** ((m + 1) / 2),
    0,
    psi,
  );
}

describe.each(allModels)("$name", (model) => {
  const radii = [0.3 * coreRadius(model), coreRadius(model), 0.5, 0.9];

  it("has unit central density and ends at r = 1", () => {
    expect(model.density(0)).toBeCloseTo(1, 10);
    expect(model.density(1)).toBeCloseTo(0, 10);
    expect(model.potential(1)).toBe(0);
  });

  it.each(radii)("satisfies Poisson's equation at r = %f", (r) => {
    expect(-slope(model.potential, r) / (r * model.gravity(r))).toBeCloseTo(1, 5);
    const mass = integrate((x) => 4 * model.density(x) * x * x, 0, r);
    expect(mass / (r ** 3 * model.gravity(r))).toBeCloseTo(1, 7);
  });

  it.each(radii)("has an f that integrates to ρ at r = %f", (r) => {
    expect(velocityMoment(model, r, 0) / model.density(r)).toBeCloseTo(1, 6);
  });

  it("has slopes of ρ and f that match their differences", () => {
    const [r, energy] = [0.4, model.potential(0.4)];
    expect(slope(model.density, r) / slope(model.potential, r) / model.densitySlope(r)).toBeCloseTo(1, 5);
    const { regular, regularSlope } = model.distribution;
    expect(Math.abs(slope(regular, energy) - regularSlope(energy))).toBeLessThanOrEqual(
      1e-6 * Math.abs(regularSlope(energy)),
    );
  });

  it("satisfies the virial theorem", () => {
    const twiceKinetic = integrate(
      (r) => (r < 1 - 1e-12 ? 4 * Math.PI * r * r * velocityMoment(model, r, 2) : 0),
      0,
      1,
    );
    expect(twiceKinetic / structureOf(model).potentialEnergy).toBeCloseTo(-1, 6);
  });

  it("holds its whole mass in its orbits", () => {
    const shellAt = energyShells(model);
    const { nodes, weights } = gaussLegendre(12);
    const states = (energy) => {
      const { orbit, circularAngularMomentum } = shellAt(energy);
      return nodes.reduce(
        (sum, c, i) => sum + (weights[i] * 2 * c * circularAngularMomentum ** 2) / orbit(c).frequency,
        0,
      );
    };
    const mass = integrate(
      (energy) => (2 * Math.PI) ** 3 * distributionAt(model, energy) * states(energy),
      0,
      model.potential(0),
    );
    expect(mass / structureOf(model).mass).toBeCloseTo(1, 5);
  });
});
