import { coreRadius, distributionAt, gravitationalConstantOf, hasEdge, type Model, totalMass } from "@galmodes/models";
import { gaussLegendre, type Quadrature } from "@galmodes/numerics";
import { cardinalsOn } from "../algebra/lagrange.ts";

/** Rules for ∫ f₀ X dQ and ∫ f₀′ X dQ on the same nodes. */
export interface EnergyRule extends Quadrature {
  readonly slopeWeights: Float64Array;
}

/** How closely the energies crowd towards their two ends. */
export interface Crowding {
  /** ε = `edgeScale` × GM, in the model's unit of length. */
  readonly edgeScale: number;
  /** δ is the rise of the potential at this many scale radii. */
  readonly cuspScale: number;
}

const STENCIL = 8;
/** The volume of phase space in a Keplerian halo grows as this power of 1/Q. */
const HALO_VOLUME = 2.5;

/** Whether the orbits of Q = 0 have a finite size. In an Osipkov–Merritt model they do, but for the radial one. */
export function endsAtFiniteOrbits(model: Model): boolean {
  return hasEdge(model) || model.anisotropy?.kind === "om";
}

function divergesAtCentre({ cuspSlope, anisotropy }: Model): boolean {
  return cuspSlope !== undefined || (anisotropy?.kind === "beta" && anisotropy.beta !== 0);
}

/**
 * A rule in Q for a smooth X. It is interpolated locally between the nodes, and the integral of f₀′ is taken by parts as
 * −∫ f₀ X′ dQ. That is the finite part where f₀′ cannot be integrated at Q = 0, holds the delta function of an f₀ that ends
 * in a step, and asks no smoothness of f₀. Where f₀ goes as a steep power, in a cusp or a halo, X goes as the opposite power,
 * and that envelope is taken out before interpolating.
 *
 * The nodes are Chebyshev points in ln(Q + ε) − ln(Ψ(0) − Q + δ). The second term follows the orbits down a cusp, and is
 * left out for a core.
 */
export function energyRule(model: Model, count: number, { edgeScale, cuspScale }: Crowding): EnergyRule {
  const central = model.potential(0);
  const offset = edgeScale * gravitationalConstantOf(model) * totalMass(model);
  const cusp = central - model.potential(Math.min(cuspScale * coreRadius(model), hasEdge(model) ? 0.5 : Infinity));
  const inverseTop = divergesAtCentre(model) ? 1 / (central + cusp) : 0;
  const span = Math.log1p(central / offset) - Math.log1p(-central * inverseTop);
  const knots = Float64Array.from({ length: count + 1 }, (_, i) => span * Math.sin((Math.PI * i) / (2 * count)) ** 2);
  const energyAt = (x: number): number => (offset * Math.expm1(x)) / (1 + offset * inverseTop * Math.exp(x));
  const energySlopeAt = (q: number): number => 1 / (1 / (q + offset) + inverseTop / (1 - q * inverseTop));

  const { edgePower } = model.distribution;
  const nearCentre = (share: number): number => distributionAt(model, central - share * cusp);
  const innerPower = divergesAtCentre(model) ? Math.max(0, Math.log2(nearCentre(0.01) / nearCentre(0.02))) : 0;
  const outerPower = endsAtFiniteOrbits(model) ? 0 : Math.min(HALO_VOLUME, edgePower);
  const envelope = (q: number): number => (central - q) ** innerPower / q ** outerPower;

  const [weights, slopeWeights] = [new Float64Array(count + 1), new Float64Array(count + 1)];
  const [inner, outermost] = [gaussLegendre(8), edgeRule(edgePower - outerPower)];
  for (let i = 0; i < count; i++) {
    const first = Math.max(0, Math.min(i + 1 - STENCIL / 2, count + 1 - STENCIL));
    const cardinalsAt = cardinalsOn(knots.subarray(first, first + STENCIL));
    const width = knots[i + 1] - knots[i];
    const rule = i === 0 && outerPower === 0 ? outermost : inner;
    rule.nodes.forEach((node, k) => {
      const x = knots[i] + width * node;
      const q = energyAt(x);
      const mass = width * rule.weights[k] * distributionAt(model, q) * envelope(q);
      const envelopeSlope = -innerPower / (central - q) - outerPower / q;
      const energySlope = energySlopeAt(q);
      const { values, slopes } = cardinalsAt(x);
      for (let j = 0; j < STENCIL; j++) {
        weights[first + j] += mass * energySlope * values[j];
        slopeWeights[first + j] -= mass * (slopes[j] + envelopeSlope * energySlope * values[j]);
      }
    });
  }
  // X over its envelope vanishes at the centre, and for orbits of infinite size.
  const from = endsAtFiniteOrbits(model) ? 0 : 1;
  const nodes = knots.subarray(from, count).map(energyAt);
  const unwrapped = (all: Float64Array): Float64Array => nodes.map((q, i) => all[from + i] / envelope(q));
  return { nodes, weights: unwrapped(weights), slopeWeights: unwrapped(slopeWeights) };
}

/** A rule on [0, 1] in a variable that absorbs x^power. */
function edgeRule(power: number): Quadrature {
  const exponent = Math.max(2, 2 / (1 + power));
  const { nodes, weights } = gaussLegendre(48);
  return {
    nodes: nodes.map((u) => Math.max(u ** exponent, 1e-250)),
    weights: weights.map((weight, k) => weight * exponent * nodes[k] ** (exponent - 1)),
  };
}
