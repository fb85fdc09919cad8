import { significant } from "@galmodes/experiments/text";
import { type Model, modelFromName, type ModelSpec, type Structure, structureOf } from "@galmodes/models";
import { Option } from "commander";

export interface ModelFlags {
  readonly model: string;
}

export function modelFlags(): Option[] {
  return [
    new Option("--model <model>", "truncated-plummer:XC, polytrope:N or king:W0").default("truncated-plummer:0.55"),
  ];
}

/** The unit in which the user wants times as well. */
export interface TimeUnit {
  readonly name: string;
  /** One of the model's time units, in this unit. */
  readonly scale: number;
}

export interface ModelSource {
  readonly model: Model;
  /** The keys that the model adds to a result. */
  readonly subject: { readonly model: Structure & { readonly name: string; readonly spec: ModelSpec } };
  /** The lines with which every command's text begins. */
  readonly heading: string[];
  readonly timeUnit?: TimeUnit;
}

export function loadModel(flags: ModelFlags): Promise<ModelSource> {
  const model = modelFromName(flags.model);
  const structure = structureOf(model);
  return Promise.resolve({
    model,
    subject: { model: { name: model.name, spec: model.spec, ...structure } },
    heading: [`${model.name}, C = ${significant(structure.concentration)}`],
  });
}
