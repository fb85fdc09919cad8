import { InputError } from "@galmodes/models";
import { BASIS_NAMES, type BasisName } from "./basis.ts";

export const HIGHEST_ORDER = 12;

export interface MatrixOptions {
  /** The paper's "approximation", from 1 to 12. The default is 4. */
  readonly order?: number;
  /** The default is `paper`. */
  readonly basis?: BasisName;
}

export function checkedOptions({ order = 4, basis = "paper" }: MatrixOptions): Required<MatrixOptions> {
  if (!Number.isInteger(order) || order < 1 || order > HIGHEST_ORDER) {
    throw new InputError(`The order must be a whole number from 1 to ${HIGHEST_ORDER}, not ${order}.`);
  }
  if (!BASIS_NAMES.includes(basis))
    throw new InputError(`The basis must be ${BASIS_NAMES.join(" or ")}, not "${basis}".`);
  return { order, basis };
}
