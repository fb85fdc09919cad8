import { type ModelUnits, unitsOfFamily } from "@galmodes/formats/units";
import {
  type Caveat,
  InputError,
  type Model,
  modelFromName,
  type ModelSpec,
  type Structure,
  structureOf,
} from "@galmodes/models";
import { type Choice, familyOf } from "../state/view.ts";

/** The `model` of a result.json. */
export interface ModelRecord extends Structure {
  readonly name: string;
  readonly spec: ModelSpec;
  readonly caveats: readonly Caveat[];
  readonly units: ModelUnits;
  /** What was read from a file. */
  readonly description?: string;
}

async function read(choice: Choice, file?: File): Promise<{ model: Model; units: ModelUnits; description?: string }> {
  const { model: name, columns, radius, mass, length } = choice;
  if (file) {
    const { checkTableSize, modelFromTable } = await import("@galmodes/formats/tables");
    checkTableSize(name, file.size);
    return modelFromTable(new Uint8Array(await file.arrayBuffer()), { name, columns, radius, mass, length });
  }
  if (!familyOf(name) && !name.includes(":")) {
    throw new InputError(`An address cannot hold a file. Open or drop "${name}" to see this view, or choose a model.`);
  }
  const model = modelFromName(name);
  return { model, units: unitsOfFamily(model, { mass, length }) };
}

export async function loadModel(choice: Choice, file?: File): Promise<{ model: Model; record: ModelRecord }> {
  const { model, units, description } = await read(choice, file);
  const { name, spec, caveats = [] } = model;
  return { model, record: { name, ...structureOf(model), description, caveats, units, spec } };
}
