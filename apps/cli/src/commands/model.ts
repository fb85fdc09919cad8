import { significant } from "@galmodes/experiments/text";
import { csvText } from "@galmodes/formats/results";
import { continuumOf, enclosedMass } from "@galmodes/models";
import { linspace } from "@galmodes/numerics";
import type { Command } from "commander";
import { type OutputFlags, outputFlags, withFlags } from "../flags.ts";
import { columns } from "../layout.ts";
import { loadModel, type ModelFlags, modelFlags } from "../model-source.ts";
import { openOutput } from "../output.ts";

export function defineModel(program: Command): void {
  const command = program.command("model").description("the structure of a model and the range of its orbits");
  withFlags(command, modelFlags(), outputFlags()).action(describeModel);
}

async function describeModel(flags: ModelFlags & OutputFlags): Promise<void> {
  const { model, subject, heading } = await loadModel(flags);
  const output = openOutput({ command: "model", flags, subject });
  const continuum = continuumOf(model);
  const r = linspace(0, 1, 201);
  const facts: [string, number][] = [
    ["mass M", subject.model.mass],
    ["continuum, lower edge", continuum.lower],
  ];
  await output.deliver(
    { continuum },
    {
      text: () => [...heading, "", ...columns(facts.map(([name, value]) => [name, significant(value, 6)]))],
      files: () =>
        Promise.resolve({
          "structure.csv": csvText({ columns: ["r", "mass"], rows: r.map((x) => [x, enclosedMass(model, x)]) }),
        }),
    },
  );
}
