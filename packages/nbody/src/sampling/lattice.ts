import { distributionAt, type EnergyShell, energyShells, type Model } from "@galmodes/models";
import { gaussLegendre } from "@galmodes/numerics";
import seedrandom from "seedrandom";
import { BLOCK } from "../kernel/layout.ts";
import { depthScaleOf } from "./depth.ts";
import { blankStar, type Sampler } from "./star.ts";

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export interface LatticeShape {
  readonly energies: number;
  readonly circularities: number;
}

/** The phases take up what is left, so that any number of particles is met exactly. */
export function latticeShapeOf(particles: number): LatticeShape {
  const size = particles / 16_384;
  const circularities = Math.max(1, Math.round(6 * size ** 0.25));
  const phases = Math.max(3, 24 * size ** 0.25);
  return { energies: Math.max(1, Math.round(particles / (circularities * phases))), circularities };
}

/**
 * The factor on the first weight of the midpoint rule that makes up for an integrand ∝ t^power at t = 0.
 * It is 1 − ζ(−power, ½) / ½^power, with the zeta function summed by Euler and Maclaurin.
 */
function endCorrection(power: number): number {
  if (power >= 2) return 1;
  const cells = 64;
  let missed = cells ** (power + 1) / (power + 1) - (power * cells ** (power - 1)) / 24;
  for (let i = 0; i < cells; i++) missed -= (i + 0.5) ** power;
  return 1 + missed * 2 ** power;
}

/** The midpoint rule in t, where depth = t². The energies crowd at the edge, whose slow orbits outlast the rest. */
function energyNode(model: Model, index: number, count: number): { energy: number; weight: number } {
  const scale = depthScaleOf(model);
  const t = (index + 0.5) / count;
  const b = 1e3;
  const norm = Math.hypot(1, b) - b;
  const depth = (t * t) / (Math.hypot(t, b) + b) / norm;
  const correction = index === 0 ? endCorrection(2 * model.distribution.edgePower + 1) : 1;
  return {
    energy: scale.energy(depth),
    weight: (correction * scale.slope(depth) * t) / Math.hypot(t, b) / norm / count,
  };
}

/** A quadrature of phase space: energies × Gauss nodes in L × equally spaced radial phases, staggered between orbits. */
export function latticeSampler(model: Model, { particles, seed }: { particles: number; seed: string }): Sampler {
  const { energies, circularities } = latticeShapeOf(particles);
  const orbits = energies * circularities;
  const firstOf = (orbit: number): number => Math.ceil((orbit * particles) / orbits);
  const rule = gaussLegendre(circularities);
  const random = seedrandom.alea(seed);
  const staggers = Array.from(rule.nodes, () => random());
  const shellAt = energyShells(model);
  const star = blankStar();

  let latest: { index: number; energy: number; weight: number; shell: EnergyShell } | undefined;
  return (block, visit) => {
    const start = block * BLOCK;
    const end = Math.min(particles, start + BLOCK);
    for (let n = Math.floor((start * orbits) / particles); firstOf(n) < end; n++) {
      const [index, j] = [Math.floor(n / circularities), n % circularities];
      if (latest?.index !== index) {
        const node = energyNode(model, index, energies);
        latest = { index, ...node, shell: shellAt(node.energy) };
      }
      const { energy, weight, shell } = latest;
      const orbit = shell.orbit(rule.nodes[j]);
      const [first, phases] = [firstOf(n), firstOf(n + 1) - firstOf(n)];
      // dΓ = (2π)³ 2L dL dℰ / Ω
      const area = 2 * rule.nodes[j] * rule.weights[j] * shell.circularAngularMomentum ** 2;
      const stagger = (staggers[j] + index * GOLDEN_RATIO) % 1;
      star.energy = energy;
      star.mass = (distributionAt(model, energy) * (2 * Math.PI) ** 3 * area * weight) / (orbit.frequency * phases);
      for (let p = Math.max(start, first); p < Math.min(end, first + phases); p++) {
        const { r, b } = orbit.atAngle((2 * Math.PI * (p - first + stagger)) / phases);
        star.r = r;
        star.radialVelocity = b / r;
        star.tangentialVelocity = orbit.angularMomentum / r;
        visit(star, p - start);
      }
    }
  };
}
