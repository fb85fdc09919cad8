import { approximate, type Approximation, gaussLegendre, type RealFunction } from "@galmodes/numerics";
import type { Distribution } from "./model.ts";
import { radiusFromPotential } from "./structure.ts";

/** Ψ, dρ/dΨ and d²ρ/dΨ² as functions of r. */
export interface DensityLaw {
  readonly potential: RealFunction;
  readonly densitySlope: RealFunction;
  readonly densityCurvature: RealFunction;
  /** ρ ∝ Ψ^edgeIndex at the edge. Above ½. */
  readonly edgeIndex: number;
  /** How smooth those functions are, relative to their size. */
  readonly accuracy: number;
}

const EDDINGTON_FACTOR = 1 / (Math.sqrt(8) * Math.PI ** 2);

/** Approximates in ln ℰ, down to a small ℰ, so that a function that falls by many powers of ten keeps its digits. */
function approximateInEnergy(f: RealFunction, central: number, tolerance: number): Approximation {
  const small = 1e-3 * central;
  const logarithm = (energy: number): number => Math.log1p(energy / small);
  const { value, slope } = approximate((x) => f(small * Math.expm1(x)), 0, logarithm(central), tolerance);
  return {
    value: (energy) => value(logarithm(energy)),
    slope: (energy) => slope(logarithm(energy)) / (energy + small),
  };
}

/** A rule for ∫₀¹ tⁿ⁻¹ (1 − t)^(−½) q(t) dt in t = sin²θ. Its panels shrink towards the edge's power law and the core. */
function abelRule(n: number): { t: number; weight: number }[] {
  const ends = [0, ...Array.from({ length: 12 }, (_, k) => 0.25 * 4 ** (k - 11)), 0.5, Math.PI / 4];
  return ends.slice(1).flatMap((end, k) => {
    const { nodes, weights } = gaussLegendre(k < 6 ? 6 : 12, ends[k], end);
    return Array.from(nodes).flatMap((angle, i) =>
      [Math.sin(angle), Math.cos(angle)].map((sin) => ({ t: sin * sin, weight: 2 * sin ** (2 * n - 1) * weights[i] })),
    );
  });
}

/**
 * Eddington's formula, with the edge's power of ℰ drawn out: f = ℰ^(n − 3/2) H(ℰ), where
 * H = ∫₀¹ tⁿ⁻¹ (1 − t)^(−½) q(ℰt) dt / (√8 π²) and q = Ψ¹⁻ⁿ (½ dρ/dΨ + Ψ d²ρ/dΨ²) are finite at the edge.
 */
function tabulateAmplitude({
  potential,
  densitySlope,
  densityCurvature,
  edgeIndex,
  accuracy,
}: DensityLaw): Approximation {
  const source = (energy: number): number => {
    const r = Math.min(radiusFromPotential({ potential }, energy), 1 - 1e-14);
    const psi = potential(r);
    return psi ** (1 - edgeIndex) * (densitySlope(r) / 2 + psi * densityCurvature(r));
  };
  const q = approximateInEnergy(source, potential(0), accuracy).value;
  const rule = abelRule(edgeIndex);
  const amplitude = (energy: number): number =>
    EDDINGTON_FACTOR * rule.reduce((sum, { t, weight }) => sum + weight * q(energy * t), 0);
  return approximateInEnergy(amplitude, potential(0), 10 * accuracy);
}

/** The isotropic distribution function of a density. It is tabulated on first use. */
export function distributionFromDensity(law: DensityLaw): Distribution {
  const edgePower = law.edgeIndex - 1.5;
  const tiny = 1e-8 * law.potential(0);
  let table: (Approximation & { singular: number }) | undefined;
  const amplitude = (): NonNullable<typeof table> => {
    if (table) return table;
    const { value, slope } = tabulateAmplitude(law);
    return (table = { value, slope, singular: edgePower <= 0 ? value(0) : 0 });
  };
  /** What the singular part leaves of H, over ℰ. */
  const rest = (energy: number): number => {
    const { value, slope, singular } = amplitude();
    return energy < tiny ? slope(energy / 2) : (value(energy) - singular) / energy;
  };
  return {
    edgePower,
    get singularCoefficient() {
      return amplitude().singular;
    },
    regular: (energy) =>
      edgePower > 0 ? energy ** edgePower * amplitude().value(energy) : energy ** (edgePower + 1) * rest(energy),
    regularSlope: (energy) =>
      edgePower > 0
        ? energy ** (edgePower - 1) * (edgePower * amplitude().value(energy) + energy * amplitude().slope(energy))
        : energy ** edgePower * (edgePower * rest(energy) + amplitude().slope(energy)),
  };
}
