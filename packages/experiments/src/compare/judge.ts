import { percent, significant } from "../text/index.ts";
import { agree, type Case, disagree, type Finding, type FittedCase, inconclusive } from "./case.ts";
import { judgeDamping } from "./damping.ts";
import { judgePeriod } from "./period.ts";

export interface Judgement extends Finding {
  readonly period: Finding;
  readonly damping: Finding;
}

function both(finding: Finding): Judgement {
  return { ...finding, period: finding, damping: finding };
}

/** Without one frequency in each signal there is no period or damping to judge, but the signals can still differ. */
function withoutOneMode({ subject, matrix, measured, exact, departure, remedy }: Case): Finding {
  if (departure !== undefined) {
    return disagree(
      `From t = ${significant(departure, 3)} ${subject} leaves the linear response by far more than its noise.`,
    );
  }
  const start = matrix
    ? "the seed is a poor mode; it would take a higher --order"
    : "it would take a mode as the --start";
  if (exact?.kind === "beat")
    return inconclusive(`The signal is not a single mode but a beat of several, so ${start}.`);
  if (exact && !measured)
    return inconclusive(`Noise spoils ${subject} before it can be fitted; it would take ${remedy(4)}.`);
  return inconclusive(
    `The window holds no oscillation; it would take more --periods or, if noise ends it, ${remedy(4)}.`,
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
  const findings = { period: judgePeriod(fitted), damping: judgeDamping(fitted) };
  const withVerdict = (verdict: Finding["verdict"]): Finding | undefined =>
    Object.values(findings).find((finding) => finding.verdict === verdict);
  return { ...(withVerdict("disagree") ?? withVerdict("inconclusive") ?? agree(summary(fitted))), ...findings };
}
