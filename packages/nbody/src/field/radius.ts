import { coreRadius, type Model } from "@galmodes/models";

/**
 * The kernel's radial coordinate y = offset − scale / (√(r² + softening) + bend), which runs from −1 at the centre to 1
 * at the edge. It is even in r and spreads the decades of a halo almost as a logarithm does, for one root and one division.
 */
export interface RadialMap {
  readonly softening: number;
  readonly bend: number;
  readonly offset: number;
  readonly scale: number;
  readonly ofRadius: (radius: number) => MappedRadius;
  readonly at: (y: number) => MappedRadius;
}

interface MappedRadius {
  readonly y: number;
  /** The true radius. */
  readonly radius: number;
  /** Its dy/dr. */
  readonly slope: number;
  /** The g that acts on the kernel's position. */
  readonly gravity: number;
}

/** With Numerov's method the kernel follows x (1 + ε g) in place of the true position x, where ε = dt²/12. */
export function radialMapOf(model: Model, numerov: number): RadialMap {
  const core = coreRadius(model);
  const softening = core ** 2;
  const bend = Math.sqrt(core);
  const nearness = (r: number): number => 1 / (Math.sqrt(r * r + softening) + bend);
  const scale = 2 / (nearness(0) - nearness(1 + numerov * model.gravity(1)));
  const offset = scale * nearness(0) - 1;

  const ofRadius = (radius: number): MappedRadius => {
    const g = model.gravity(radius);
    const followed = radius * (1 + numerov * g);
    const stretch = 1 + numerov * (4 * model.density(radius) - 2 * g);
    const near = nearness(followed);
    const slope = (stretch * scale * near ** 2 * followed) / Math.sqrt(followed ** 2 + softening);
    return { y: offset - scale * near, radius, slope, gravity: g / (1 + numerov * g) };
  };
  const at = (y: number): MappedRadius => {
    const followed = Math.sqrt(Math.max(0, (scale / (offset - y) - bend) ** 2 - softening));
    let radius = Math.min(1, followed);
    for (let iteration = 0, change = 1; iteration < 50 && change > 1e-14 * radius; iteration++) {
      const better = Math.min(1, followed / (1 + numerov * model.gravity(radius)));
      change = Math.abs(better - radius);
      radius = better;
    }
    return ofRadius(radius);
  };
  return { softening, bend, offset, scale, ofRadius, at };
}

/** g as one cubic in each of `cells` equal parts of y. A last, constant one serves the edge and beyond. */
export function gravityTable(map: RadialMap, cells: number): Float64Array {
  const values = Array.from({ length: 3 * cells + 1 }, (_, i) => map.at((2 * i) / (3 * cells) - 1).gravity);
  const table = new Float64Array(4 * (cells + 1));
  for (let cell = 0; cell < cells; cell++) {
    const [g0, g1, g2, g3] = values.slice(3 * cell, 3 * cell + 4);
    const [first, second, third] = [g1 - g0, g2 - 2 * g1 + g0, g3 - 3 * (g2 - g1) - g0];
    table.set([g0, 3 * first - 1.5 * second + third, 4.5 * (second - third), 4.5 * third], 4 * cell);
  }
  table[4 * cells] = values[3 * cells];
  return table;
}
