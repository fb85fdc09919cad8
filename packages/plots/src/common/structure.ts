import { distributionAt, enclosedMass, energyShells, type Model, structureOf } from "@galmodes/models";
import { linspace } from "@galmodes/numerics";
import type { Figure, Panel } from "../figure.ts";
import { UNITS } from "../units.ts";

/** Above this concentration the core is lost on a linear axis. */
const LOGARITHMIC_FROM = 200;

export function structureFigure(model: Model): Figure {
  const { concentration, coreRadius, mass, centralPotential } = structureOf(model);
  const log = concentration > LOGARITHMIC_FROM;
  const r = log ? linspace(Math.log(coreRadius / 10), 0, 201).map(Math.exp) : linspace(0, 1, 201);
  const radius = { label: "radius r", unit: UNITS.length, log };
  const density: Panel = {
    x: radius,
    y: { label: "density ρ", unit: UNITS.density, log, domain: log ? [0.01 / concentration, 2] : undefined },
    layers: [{ kind: "line", x: r, y: r.map(model.density), style: 2, dashed: false }],
  };
  const fractions: Panel = {
    x: radius,
    y: { label: "fraction" },
    layers: [
      { kind: "line", x: r, y: r.map((x) => enclosedMass(model, x) / mass), label: "M(r) / M", style: 0 },
      { kind: "line", x: r, y: r.map((x) => model.potential(x) / centralPotential), label: "Ψ(r) / Ψ(0)", style: 1 },
    ],
  };

  // Evenly spaced in angle, and so crowded at both ends, where f and Ω change fastest.
  const depths = linspace(0.01, 0.99, 99).map((u) => Math.sin((Math.PI / 2) * u) ** 2);
  const binding = { label: "binding energy E / Ψ(0)", domain: [0, 1] } as const;
  const f = depths.map((depth) => distributionAt(model, depth * centralPotential));
  const peak = Math.max(...f);
  const distribution: Panel = {
    x: binding,
    y: { label: "distribution function f", log: true },
    layers: [{ kind: "line", x: depths, y: f.map((y) => (y > 1e-9 * peak ? y : null)), style: 2, dashed: false }],
  };
  const shellAt = energyShells(model);
  const shells = depths.map((depth) => shellAt(depth * centralPotential));
  const frequencies = (circularity: number): number[] => shells.map(({ orbit }) => orbit(circularity).frequency);
  const orbits: Panel = {
    x: binding,
    y: { label: "radial frequency Ω", unit: UNITS.frequency, log },
    layers: [
      { kind: "line", x: depths, y: frequencies(1), label: "circular orbits", style: 3 },
      { kind: "line", x: depths, y: frequencies(0), label: "radial orbits", style: 4 },
    ],
  };
  return {
    name: "structure",
    title: `The structure of ${model.name}`,
    caption: "Density, enclosed mass and potential against radius; f and the orbits' frequency against binding energy.",
    columns: 2,
    panels: [density, fractions, distribution, orbits],
  };
}
