import type { MatrixOptions, Mode } from "@galmodes/matrix";
import type { Fit } from "../fit/index.ts";

export type Verdict = "agree" | "disagree" | "inconclusive";

export interface Finding {
  readonly verdict: Verdict;
  /** One sentence. An inconclusive one says what would settle it. */
  readonly reason: string;
}

export type MatrixClaim = Pick<Mode, "omega" | "omegaError" | "status" | "region">;

/** All that a verdict rests on. */
export interface Case {
  /** What the measured signal is called in a reason: "the run" or "the series". */
  readonly subject: string;
  /** Null if the start is not offered as a mode. */
  readonly matrix: MatrixClaim | null;
  /** The order and the basis that gave the mode, which decide what could give a better one. */
  readonly truncation?: MatrixOptions;
  readonly measured: Fit | null;
  /** The linear response, fitted on the same window. */
  readonly exact: Fit | null;
  /** When the measured signal first leaves the exact one by far more than its noise, if it does. */
  readonly departure?: number;
  /** What would shrink the measured errors by this factor, to follow "it would take". */
  readonly remedy: (factor: number) => string;
  /** A sentence that says why no solver can be trusted on this model. */
  readonly doubt?: string;
}

export type FittedCase = Case & { readonly measured: Fit; readonly exact: Fit };

export const agree = (reason: string): Finding => ({ verdict: "agree", reason });
export const disagree = (reason: string): Finding => ({ verdict: "disagree", reason });
export const inconclusive = (reason: string): Finding => ({ verdict: "inconclusive", reason });

/** The numbers of the rule in docs/verdicts.md. All but the first are fractions of ω, unless named otherwise. */
export const RULE = {
  /** Differences of more standard errors than this are real. */
  sigmas: 3,
  /** Differences below this are never held against a run, however small its error bars. */
  negligible: 5e-4,
  /** Two frequencies agree if they are shown, at two sigma, to lie this close. */
  periodTolerance: 0.01,
  /** Two dampings agree if they are shown to lie this close, or within a share of the damping itself. */
  dampingTolerance: 0.002,
  dampingShare: 0.2,
} as const;
