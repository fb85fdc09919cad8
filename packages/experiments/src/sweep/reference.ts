import { solveModes } from "@galmodes/matrix";
import {
  type Continuum,
  continuumOf,
  type Displacement,
  InputError,
  type Model,
  type Signal,
  structureOf,
  unresolvedCentre,
} from "@galmodes/models";
import { planRun, type RunPlan } from "@galmodes/nbody";
import { gapModesOf, solveResponse } from "@galmodes/response";
import { type Fit, fitExact } from "../fit/index.ts";
import { runLength, startOf } from "../measure/index.ts";
import type { Settings } from "./study.ts";

/** The frequencies that a run cannot tell from the mode's: one Fourier bin, 2π/T wide, around it. */
export interface Band {
  readonly omega: number;
  readonly halfWidth: number;
}

/** What all runs of one model start from, and the limit N → ∞ that they are held against. Plain data. */
export interface Reference {
  readonly name: string;
  readonly concentration: number;
  /** Whether the model's centre is not the one that the user gave, so that nothing about it is certain. */
  readonly doubtful: boolean;
  readonly displacement: Displacement;
  /** The lattice that `simulate` would choose. Every run takes its times, step and field basis, so only N varies. */
  readonly plan: RunPlan;
  readonly exact: { readonly signal: Signal; readonly error: number };
  readonly limit: Fit;
  readonly continuum: Continuum;
  readonly band: Band;
  /** The frequency of the gap mode that lies in the band, if one does. */
  readonly gapMode: number | null;
}

export function referenceOf(model: Model, settings: Settings): Reference {
  const { displacement } = startOf(model, settings.start, () => solveModes(model, settings));
  const gapModes = gapModesOf(model);
  const { dt, fieldTerms, kernel, seed } = settings;
  const length = runLength(model, displacement, settings, gapModes);
  const plan = planRun(model, displacement, { until: length, dt, fieldTerms, kernel, seed });
  const { until, sampleInterval } = plan;
  const { signal, error, trustedUntil } = solveResponse(model, displacement, { until, sampleInterval });
  if (trustedUntil < until - sampleInterval / 2) {
    throw new InputError(
      `The limit N → ∞ of ${model.name} is known only until t = ${Math.floor(trustedUntil)}. Ask for no more than that with --until.`,
    );
  }
  const limit = fitExact(signal, error, [0, until]);
  if (!limit) {
    throw new InputError(
      `The exact signal of ${model.name} shows no oscillation to fit by t = ${until}. Ask for more --periods, or another --start.`,
    );
  }
  const band = { omega: limit.omega, halfWidth: Math.PI / until };
  const offset = (omega: number): number => Math.abs(omega - band.omega);
  const inBand = gapModes.filter(({ omega }) => offset(omega) < band.halfWidth);
  return {
    name: model.name,
    concentration: structureOf(model).concentration,
    doubtful: unresolvedCentre(model) !== undefined,
    displacement,
    plan,
    exact: { signal, error },
    limit,
    continuum: continuumOf(model),
    band,
    gapMode: inBand.sort((a, b) => offset(a.omega) - offset(b.omega)).at(0)?.omega ?? null,
  };
}
