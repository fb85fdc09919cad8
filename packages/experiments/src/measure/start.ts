import {
  type BasisName,
  defaultBasis,
  type MatrixOptions,
  type Mode,
  type ModeSet,
  polynomialBasesApply,
  solveDisplacement,
  solveModes,
} from "@galmodes/matrix";
import { checkDegree, type Displacement, homologous, InputError, type Model, tide } from "@galmodes/models";

export interface Start {
  readonly displacement: Displacement;
  /** For the homologous start, the one mode of order 1, which has the same displacement. A tide has none. */
  readonly mode?: Mode;
}

/** The start that a mode's label, `homologous` or `tide` names. The modes are solved for only if they are needed. */
export function startOf(
  model: Model,
  name: string,
  modes: () => ModeSet,
  { degree = 0 }: Pick<MatrixOptions, "degree"> = {},
): Start {
  const word = name.trim().toLowerCase();
  if (word === "tide") return { displacement: tide(model, { degree }) };
  if (word === "homologous") {
    if (degree > 0) throw new InputError(`The homologous start is radial. For degree ${degree}, use the start tide.`);
    const displacement = homologous(model);
    return { displacement, mode: polynomialBasesApply(model) ? solveModes(model, { order: 1 }).get("R1") : undefined };
  }
  const mode = modes().get(name);
  return { displacement: mode.displacement, mode };
}

/** The starts of one model and degree. Each set of modes is solved for once, and only when it is needed. */
export interface Starts {
  readonly basis: BasisName;
  /** The modes of `basis`. */
  readonly modes: () => ModeSet;
  /** The modes of the orbit basis: those that grow, and then those of the gap. */
  readonly discrete: () => ModeSet;
  /** With no name it is R1, or where there is no R1 the first of U1, G1 and tide that exists. */
  readonly find: (name?: string) => Start;
}

/** Whether a label is that of a growing mode or a gap mode, which only the orbit basis finds. */
export function isDiscreteLabel(name: string): boolean {
  return /^[gu]\d+$/i.test(name.trim());
}

export function startsOf(model: Model, options: MatrixOptions = {}): Starts {
  const { order, degree = 0 } = options;
  checkDegree(degree);
  const basis = options.basis ?? defaultBasis(model, degree);
  const solved = new Map<BasisName, ModeSet>();
  const modesIn = (name: BasisName): ModeSet => {
    const modes = solved.get(name) ?? solveModes(model, { order, basis: name, degree });
    solved.set(name, modes);
    return modes;
  };
  const usual = (): string => (basis === "orbit" ? (modesIn(basis).modes.at(0)?.label ?? "tide") : "R1");
  return {
    basis,
    modes: () => modesIn(basis),
    discrete: () => modesIn("orbit"),
    find: (name = usual()) => startOf(model, name, () => modesIn(isDiscreteLabel(name) ? "orbit" : basis), options),
  };
}

/**
 * The start with this name: R1, R2, … of a polynomial basis, a gap mode G1, G2, …, a growing mode U1, U2, …,
 * `homologous` or `tide`. With no name it is R1, or where there is no R1 the first of U1, G1 and tide that exists.
 */
export function findStart(model: Model, name?: string, options: MatrixOptions = {}): Start {
  return startsOf(model, options).find(name);
}

/** The displacement of that start alone, which for a polynomial mode costs less. */
export function findDisplacement(model: Model, name: string | undefined, options: MatrixOptions): Displacement {
  const { order, basis, degree } = options;
  if (name !== undefined && /^r\d+$/i.test(name)) return solveDisplacement(model, name, { order, basis, degree });
  return findStart(model, name, options).displacement;
}
