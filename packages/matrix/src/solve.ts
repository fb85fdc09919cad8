import type { Displacement, Model } from "@galmodes/models";
import type { ModeSet } from "./mode.ts";
import { checkedOptions, type MatrixOptions } from "./options.ts";
import { solveOrbitBasis } from "./orbit-basis/solve.ts";
import { polynomialDisplacement, solveApproximations } from "./polynomials/solve.ts";

/** The modes of a model by the matrix method of Vandervoort (2004). */
export function solveModes(model: Model, options: MatrixOptions = {}): ModeSet {
  const checked = checkedOptions(model, options);
  if (checked.basis === "orbit") return solveOrbitBasis(model, checked);
  return solveApproximations(model, checked).at(checked.order);
}

/** The displacement of one of those modes, for a caller that wants nothing else of them. */
export function solveDisplacement(model: Model, label: string, options: MatrixOptions = {}): Displacement {
  const checked = checkedOptions(model, options);
  if (checked.basis === "orbit") return solveOrbitBasis(model, checked).get(label).displacement;
  return polynomialDisplacement(model, label, checked);
}
