import { type Caveat, type Model, type ModelSpec, type Structure, structureOf } from "@galmodes/models";
import type { ModelUnits } from "../units/index.ts";

export interface LoadedModel {
  readonly model: Model;
  readonly units: ModelUnits;
  /** What was read from a file. */
  readonly description?: string;
}

/** The `model` of a result.json, whether the command or the page writes it. */
export interface ModelRecord extends Structure, Omit<LoadedModel, "model"> {
  readonly name: string;
  readonly spec: ModelSpec;
  readonly caveats: readonly Caveat[];
}

export function modelRecord({ model, units, description }: LoadedModel): ModelRecord {
  const { name, spec, caveats = [] } = model;
  return { name, ...structureOf(model), description, caveats, units, spec };
}
