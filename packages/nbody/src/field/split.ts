import type { Model } from "@galmodes/models";
import type { RunPlan } from "../options.ts";

/** What a unit of mass at one energy adds to each form of the field. */
export interface Shares {
  /** f_edge / f */
  displacement: number;
  /** (df_smooth/dℰ) / f */
  energy: number;
}

/** f = f_edge + f_smooth. The first part makes its field in the displacement form, the second in the energy form. */
export interface FieldSplit {
  readonly hasEdge: boolean;
  readonly hasSmooth: boolean;
  readonly sharesAt: (energy: number, shares: Shares) => void;
}

/**
 * The singular part of f always goes to the edge. Where there is none, F/f still grows as 1/ℰ, and a few barely bound
 * particles would carry the field; so the edge takes over the regular part too, within a thin layer.
 */
export function fieldSplitOf(model: Model, { field, sampling }: Pick<RunPlan, "field" | "sampling">): FieldSplit {
  const { edgePower, singularCoefficient, regular, regularSlope } = model.distribution;
  if (field === "displacement" || (singularCoefficient !== 0 && regular(model.potential(0) / 2) === 0)) {
    const sharesAt = (_: number, shares: Shares): void => void Object.assign(shares, { displacement: 1, energy: 0 });
    return { hasEdge: true, hasSmooth: false, sharesAt };
  }
  const layered = singularCoefficient === 0 && (sampling !== "lattice" || edgePower < 1);
  const layer = 0.1 * Math.min(model.gravity(1), model.potential(0));
  return {
    hasEdge: layered || singularCoefficient !== 0,
    hasSmooth: true,
    sharesAt: (energy, shares) => {
      const singular = singularCoefficient === 0 ? 0 : singularCoefficient * energy ** edgePower;
      const rest = regular(energy);
      const inLayer = layered ? Math.exp(-energy / layer) : 0;
      const f = singular + rest || 1;
      shares.displacement = (singular + rest * inLayer) / f;
      shares.energy = (regularSlope(energy) * (1 - inLayer) + (rest * inLayer) / layer) / f;
    },
  };
}
