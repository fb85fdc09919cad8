import { distributionAt, type Model } from "@galmodes/models";
import type { RunPlan } from "../options.ts";
import { energyGrid, isPureEnergyForm, latticeShapeOf } from "../sampling/lattice-shape.ts";

/** What a unit of mass at one energy adds to each form of the field. */
interface Shares {
  /** f_edge / f */
  displacement: number;
  /** (df_smooth/dℰ) / f */
  energy: number;
}

/** f = f_edge + f_smooth. The first part makes its field in the displacement form, the second in the energy form. */
type FieldSplit = (energy: number, shares: Shares) => void;

/** Depths of the edge's layer, in units of the energy over which the outermost orbits change. */
const LATTICE_LAYER = 0.015;
const SAMPLE_LAYER = 0.1;
/** A lattice needs so many energies within the layer. */
const LAYER_NODES = 4;
/** f_edge = f (1 − ℰ/kℰ₀)^k falls like exp(−ℰ/ℰ₀), but ends, so that deeper particles are spared its sum. */
const TAPER_POWER = 8;

/** The depth ℰ₀ of the layer, or 0 where the energy form can do without it. */
function layerOf(model: Model, plan: RunPlan): number {
  const unit = Math.min(model.gravity(1), model.potential(0));
  if (plan.sampling !== "lattice") return SAMPLE_LAYER * unit;
  if (isPureEnergyForm(model, plan)) return 0;
  return Math.max(LATTICE_LAYER * unit, energyGrid(model)(LAYER_NODES / latticeShapeOf(model, plan).energies).energy);
}

/**
 * F/f grows as 1/ℰ at the edge, where F may not even be integrable. So the displacement form takes over in a thin layer
 * there, which keeps every weight of the energy form bounded.
 */
export function fieldSplitOf(model: Model, plan: RunPlan): FieldSplit {
  if (plan.field === "displacement") {
    return (_, shares) => {
      shares.displacement = 1;
      shares.energy = 0;
    };
  }
  const { edgePower, singularCoefficient, regularSlope } = model.distribution;
  const layer = layerOf(model, plan);
  return (energy, shares) => {
    const f = distributionAt(model, energy);
    const singularPart = singularCoefficient === 0 ? 0 : (singularCoefficient * energy ** edgePower) / f;
    const logSlope = f === 0 ? 0 : (singularPart * edgePower) / energy + regularSlope(energy) / f;
    const depth = energy / (TAPER_POWER * layer);
    const smooth = depth < 1 ? -Math.expm1(TAPER_POWER * Math.log1p(-depth)) : 1;
    shares.displacement = 1 - smooth;
    shares.energy = logSlope * smooth + (depth < 1 ? (1 - depth) ** (TAPER_POWER - 1) / layer : 0);
  };
}
