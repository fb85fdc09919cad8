import { coreRadius, type Model } from "@galmodes/models";
import { gaussLegendre, linspace } from "@galmodes/numerics";

const PROFILE_POINTS = 201;

/** A rule for ∫ … d³x. Its nodes are even in log r outside the core and crowd to the edge, where ρ is a power law. */
export function volumeQuadrature(model: Model, count: number): { radii: number[]; volumes: number[] } {
  const core = coreRadius(model);
  const span = Math.asinh(1 / core);
  const { nodes, weights } = gaussLegendre(count, 0, Math.PI / 2);
  const radii = Array.from(nodes, (angle) => core * Math.sinh(span * Math.sin(angle)));
  const volumes = radii.map((r, n) => {
    return 4 * Math.PI * r * r * Math.hypot(r, core) * span * Math.cos(nodes[n]) * weights[n];
  });
  return { radii, volumes };
}

/** Radii from 0 to 1 on which to show a mode, close enough in the core and in the halo alike. */
export function profileRadii(model: Model): number[] {
  const scale = Math.sqrt(coreRadius(model));
  const span = Math.asinh(1 / scale);
  return linspace(0, span, PROFILE_POINTS).map((u) => Math.sinh(u) / Math.sinh(span));
}
