import { findRoot, integrate } from "@galmodes/numerics";
import { G, type Model } from "./model.ts";

export interface Structure {
  /** C, the central over the mean density; Vandervoort (2004), eq. 107. */
  readonly concentration: number;
  readonly mass: number;
  readonly coreRadius: number;
  readonly halfMassRadius: number;
  /** Ψ(0) */
  readonly centralPotential: number;
  /** W and I of eq. 47. */
  readonly potentialEnergy: number;
  readonly momentOfInertia: number;
}

export function enclosedMass(model: Model, r: number): number {
  return (model.gravity(r) * r ** 3) / G;
}

/** Where the density has fallen as far as that of a Plummer sphere at its scale radius. */
export function coreRadius(model: Model): number {
  const excess = (r: number): number => model.density(r) - 2 ** -2.5;
  return excess(1) >= 0 ? 1 : findRoot(excess, 0, 1);
}

/** The r at which Ψ = ℰ, the furthest that a star of this binding energy can go. */
export function radiusFromPotential(model: Pick<Model, "potential">, energy: number): number {
  if (energy >= model.potential(0)) return 0;
  if (energy <= model.potential(1)) return 1;
  return Math.sqrt(findRoot((a) => model.potential(Math.sqrt(a)) - energy, 0, 1));
}

export function structureOf(model: Model): Structure {
  const mass = enclosedMass(model, 1);
  const overMass = (quantity: (r: number) => number): number =>
    integrate((r) => 4 * Math.PI * r * r * model.density(r) * quantity(r), 0, 1);
  return {
    concentration: (4 * Math.PI) / (3 * mass),
    mass,
    coreRadius: coreRadius(model),
    halfMassRadius: findRoot((r) => enclosedMass(model, r) - mass / 2, 0, 1),
    centralPotential: model.potential(0),
    potentialEnergy: -overMass((r) => model.gravity(r) * r * r),
    momentOfInertia: overMass((r) => r * r),
  };
}
