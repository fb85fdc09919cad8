import { percent, significant } from "../text/index.ts";
import { agree, type Case, disagree, type Finding, type FittedCase, inconclusive } from "./case.ts";
import { judgeDamping } from "./damping.ts";
import { betterSeed, judgePeriod } from "./period.ts";

export interface Judgement extends Finding {
  readonly period: Finding;
  readonly damping: Finding;
}

function both(finding: Finding): Judgement {
  return { ...finding, period: finding, damping: finding };
}

/** Without one frequency in each signal there is no period or damping to judge, but the signals can still differ. */
function withoutOneMode({ subject, matrix, truncation, measured, exact, departure, remedy }: Case): Finding {
  if (departure !== undefined) {
    return disagree(
      `From t = ${significant(departure, 3)} ${subject} leaves the linear response by far more than its noise.`,
    );
  }
  const start = matrix
    ? `the seed is a poor mode; it would take ${betterSeed(truncation)}`
    : "it would take a mode as the --start";
  if (exact?.kind === "beat")
    return inconclusive(`The signal is not a single mode but a beat of several, so ${start}.`);
  if (exact && !measured)
    return inconclusive(`Noise spoils ${subject} before it can be fitted; it would take ${remedy(4)}.`);
  return inconclusive(
    `The window holds no oscillation; it would take more --periods or, if noise ends it, ${remedy(4)}.`,
  );
}

/** Why the signals are not alike, even if their fits are. */
function misgivingOf({ subject, measured, departure, remedy }: FittedCase): Finding | undefined {
  if (measured.kind === "beat") {
    return inconclusive(
      `The linear response is a single mode, but ${subject} is a beat; to tell that from noise it would take ${remedy(2)}.`,
    );
  }
  if (departure === undefined) return undefined;
  return inconclusive(
    `From t = ${significant(departure, 3)} ${subject} leaves the linear response by far more than its noise, which the fits do not show; it would take ${remedy(2)}.`,
  );
}

function summary({ subject, matrix, measured, exact }: FittedCase): string {
  const offset = percent(Math.abs((matrix ?? exact).omega / measured.omega - 1));
  return `Like the response, ${subject} is ${exact.behaviour}; its ω is within ${offset} of the ${matrix ? "matrix" : "response"}'s.`;
}

/** The verdict on one start: a finding each for period and damping, and the graver of the two. */
export function judge(facts: Case): Judgement {
  const { measured, exact, doubt } = facts;
  if (doubt !== undefined) return both(inconclusive(doubt));
  if (!measured || !exact || exact.kind === "beat") return both(withoutOneMode(facts));

  const fitted = { ...facts, measured, exact };
  const misgiving = misgivingOf(fitted);
  const qualified = (finding: Finding): Finding => (finding.verdict === "agree" ? (misgiving ?? finding) : finding);
  const findings = { period: qualified(judgePeriod(fitted)), damping: qualified(judgeDamping(fitted)) };
  const withVerdict = (verdict: Finding["verdict"]): Finding | undefined =>
    Object.values(findings).find((finding) => finding.verdict === verdict);
  return { ...(withVerdict("disagree") ?? withVerdict("inconclusive") ?? agree(summary(fitted))), ...findings };
}
