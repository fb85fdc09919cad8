import { anisotropyOf, type Displacement, distributionSlopeAt, type Model } from "@galmodes/models";
import { linspace } from "@galmodes/numerics";
import { type GrowingModes, growingModesOf, type LinearResponse, solveResponses } from "@galmodes/response";
import { type ExactDecay, followDecays, type Followed } from "../decay/index.ts";

/** An isotropic model whose f rises with binding energy is stable; Binney & Tremaine (2008), §5.5. */
export function isProvenStable(model: Model): boolean {
  const { beta, inverseSquareRadius } = anisotropyOf(model);
  if (beta !== 0 || inverseSquareRadius !== 0 || model.distribution.edgePower < 0) return false;
  const depths = linspace(0, Math.PI / 2, 130).slice(1, -1);
  return depths.every((angle) => distributionSlopeAt(model, model.potential(0) * Math.sin(angle) ** 2) >= 0);
}

/** The growing modes by the linear response. Null where a theorem says that there are none. */
export function searchForGrowth(model: Model, degree: number): GrowingModes | null {
  return isProvenStable(model) ? null : growingModesOf(model, { degree });
}

export interface DecayOptions {
  /** Whether a mode of this degree grows, so that no start decays. */
  readonly unstable: boolean;
  readonly follow: Followed["follow"];
}

export interface Solved {
  readonly displacement: Displacement;
  readonly response: LinearResponse;
}

/** What lasts of each start's exact signal, and how the rest decays. */
export function exactDecaysOf(model: Model, starts: readonly (Solved & DecayOptions)[]): ExactDecay[] {
  const decays = followDecays(
    starts.map(({ displacement: { period }, response, unstable, follow }) => {
      return { exact: response, period, follow: unstable ? "none" : follow };
    }),
    (wanted) =>
      solveResponses(
        model,
        wanted.map(({ index }) => starts[index].displacement),
        wanted.map(({ periods, tolerance }) => ({ periods, tolerance })),
      ),
  );
  return decays.map((decay, i) => (starts[i].unstable ? { ...decay, decayTime: null } : decay));
}

/** The same for one start. */
export function exactDecayOf(model: Model, solved: Solved, options: DecayOptions): ExactDecay {
  return exactDecaysOf(model, [{ ...solved, ...options }])[0];
}
