// The reference kernel, one particle at a time. assembly/kernel.ts does the same arithmetic on vectors.
import * as at from "./layout.ts";
import { type Kernel, slotOf, SUMS_LENGTH } from "./workspace.ts";

export function plainKernel(memory: Float64Array): Kernel {
  /** The field coordinate y, and y′/r, of the radius last located. */
  const place = { coordinate: 0.5, slope: 0.5 };

  function locate(a: number): void {
    const softened = Math.sqrt(a + memory[at.SOFTENING]);
    const inverse = 1 / (softened * (softened + memory[at.BEND]));
    const nearness = memory[at.SCALE] * (softened * inverse);
    place.coordinate = Math.min(memory[at.OFFSET] - nearness, 1);
    place.slope = nearness * inverse;
  }

  /** Σ c_k T_k(y), by Clenshaw's recurrence. */
  function fieldSeries(y: number): number {
    let next = 0;
    let afterNext = 0;
    for (let k = (memory[at.TERMS] | 0) - 1; k >= 0; k--) {
      const current = 2 * y * next + (memory[at.COEFFICIENTS + k] - afterNext);
      afterNext = next;
      next = current;
    }
    return next - y * afterNext;
  }

  /** Adds weight · T_k(y) to the kth sum. */
  function addMoments(sumsAt: number, count: number, weight: number): void {
    const y = place.coordinate;
    let current = weight;
    let next = weight * y;
    for (let k = 0; k < count; k++) {
      memory[sumsAt + k] += current;
      const afterNext = 2 * y * next - current;
      current = next;
      next = afterNext;
    }
  }

  /** Vandervoort (2004), eqs 1–3, for an orbit and its displacement in their plane. */
  function kick(p: number): void {
    const x = memory[p + at.X];
    const y = memory[p + at.Y];
    const a = x * x + y * y;
    locate(a);
    const position = (place.coordinate + 1) * (at.GRAVITY_CELLS / 2);
    const cell = position | 0;
    const t = position - cell;
    const cubic = at.GRAVITY_TABLE + 4 * cell;
    const inner = memory[cubic + 2] + t * memory[cubic + 3];
    const middle = memory[cubic + 1] + t * inner;
    const g = memory[cubic] + t * middle;
    /** g′/r */
    const tide = (middle + t * (inner + t * memory[cubic + 3])) * (at.GRAVITY_CELLS / 2) * place.slope;
    /** V₁′/r */
    const field = fieldSeries(place.coordinate) * place.slope;

    const time = memory[at.KICK];
    const b = x * memory[p + at.VX] + y * memory[p + at.VY] - memory[at.LAG] * g * a;
    memory[p + at.ENERGY_CHANGE] -= time * field * b * (1 + 2 * memory[at.NUMEROV] * (g + tide * a));
    const pull = time * g;
    const radialPull = time * (tide * (x * memory[p + at.DX] + y * memory[p + at.DY]) + field);
    memory[p + at.VX] -= pull * x;
    memory[p + at.VY] -= pull * y;
    memory[p + at.DVX] -= pull * memory[p + at.DX] + radialPull * x;
    memory[p + at.DVY] -= pull * memory[p + at.DY] + radialPull * y;
  }

  function drift(p: number): void {
    const time = memory[at.DRIFT];
    memory[p + at.X] += time * memory[p + at.VX];
    memory[p + at.Y] += time * memory[p + at.VY];
    memory[p + at.DX] += time * memory[p + at.DVX];
    memory[p + at.DY] += time * memory[p + at.DVY];
  }

  function deposit(p: number, sumsAt: number): void {
    const x = memory[p + at.X];
    const y = memory[p + at.Y];
    locate(x * x + y * y);
    addMoments(sumsAt, memory[at.ENERGY_MOMENTS] | 0, memory[p + at.ENERGY_WEIGHT] * memory[p + at.ENERGY_CHANGE]);
    if (memory[p + at.DISPLACED_MASS] === 0) return;
    const shift = (x * memory[p + at.DX] + y * memory[p + at.DY]) * place.slope;
    addMoments(sumsAt + at.SERIES_LENGTH, memory[at.TERMS] | 0, memory[p + at.DISPLACED_MASS] * shift);
  }

  return (span) => {
    memory.fill(0, span.sumsAt, span.sumsAt + SUMS_LENGTH);
    for (let i = 0; i < span.count; i++) {
      const p = slotOf(span, i);
      kick(p);
      drift(p);
      deposit(p, span.sumsAt);
    }
  };
}
