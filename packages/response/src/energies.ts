import { distributionAt, type Model } from "@galmodes/models";
import { gaussLegendre, type Quadrature } from "@galmodes/numerics";
import { cardinalSlope } from "./lagrange.ts";

const STENCIL = 8;

/**
 * A rule for ∫ F Q dℰ, where Q is smooth and vanishes at the centre. Q is interpolated locally between the nodes, and
 * the integral is taken by parts as −∫ f Q′ dℰ. That is the finite part where F cannot be integrated at ℰ = 0, holds the
 * delta function of an f that ends in a step, and asks no smoothness of f.
 *
 * The nodes are Chebyshev points in ln(ℰ + ε), the first at ℰ = 0, with ε = `edgeScale` × GM/R.
 */
export function energyRule(model: Model, count: number, edgeScale: number): Quadrature {
  const offset = edgeScale * model.gravity(1);
  const span = Math.log1p(model.potential(0) / offset);
  const knots = Float64Array.from({ length: count + 1 }, (_, i) => span * Math.sin((Math.PI * i) / (2 * count)) ** 2);
  const energyAt = (x: number): number => offset * Math.expm1(x);

  const weights = new Float64Array(count + 1);
  const [inner, outermost] = [gaussLegendre(8), edgeRule(model.distribution.edgePower)];
  for (let i = 0; i < count; i++) {
    const first = Math.max(0, Math.min(i + 1 - STENCIL / 2, count + 1 - STENCIL));
    const stencil = knots.subarray(first, first + STENCIL);
    const width = knots[i + 1] - knots[i];
    const rule = i === 0 ? outermost : inner;
    rule.nodes.forEach((node, k) => {
      const x = knots[i] + width * node;
      const mass = width * rule.weights[k] * distributionAt(model, energyAt(x));
      for (let j = 0; j < STENCIL; j++) weights[first + j] -= mass * cardinalSlope(stencil, j, x);
    });
  }
  return { nodes: knots.subarray(0, count).map(energyAt), weights: weights.subarray(0, count) };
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
