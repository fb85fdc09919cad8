import { type Mode, type ModeSet, solveModes } from "@galmodes/matrix";
import { type Displacement, homologous, type Model } from "@galmodes/models";

export interface Start {
  readonly displacement: Displacement;
  /** For the homologous start, the one mode of order 1, which has the same displacement. */
  readonly mode: Mode;
}

/** The start that a mode's label or `homologous` names. The modes are solved for only if they are needed. */
export function startOf(model: Model, name: string, modes: () => ModeSet): Start {
  if (name.toLowerCase() === "homologous") {
    return { displacement: homologous(model), mode: solveModes(model, { order: 1 }).get("R1") };
  }
  const mode = modes().get(name);
  return { displacement: mode.displacement, mode };
}
