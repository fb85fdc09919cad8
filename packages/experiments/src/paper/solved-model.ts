import { type Approximations, type ModeSet, solveApproximations } from "@galmodes/matrix";
import { type Model, structureOf, truncatedPlummer } from "@galmodes/models";

/** The paper's highest approximation, by which it labels its modes. */
export const PAPER_ORDER = 4;

/** A member of the paper's family, in the paper's four approximations. */
export interface SolvedModel {
  readonly xc: number;
  readonly concentration: number;
  readonly model: Model;
  readonly orders: Approximations;
  readonly fourth: ModeSet;
}

export function solvedModel(xc: number): SolvedModel {
  const model = truncatedPlummer({ xc });
  const orders = solveApproximations(model, { order: PAPER_ORDER, basis: "paper" });
  return { xc, concentration: structureOf(model).concentration, model, orders, fourth: orders.at(PAPER_ORDER) };
}

/** The place of a label among the modes of its order. */
export function rankOf(label: string): number {
  return Number(label.slice(1)) - 1;
}

export function placeOfLargest(values: readonly number[]): number {
  return values.indexOf(Math.max(...values));
}
