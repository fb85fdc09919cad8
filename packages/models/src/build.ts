import { InputError } from "./errors.ts";
import { FAMILIES } from "./families/family.ts";
import { king } from "./families/king.ts";
import { polytrope } from "./families/polytrope.ts";
import { truncatedPlummer } from "./families/truncated-plummer.ts";
import type { FamilyName, Model, ModelSpec } from "./model.ts";
import { tabulatedModel } from "./tabulated/equilibrium.ts";

export function buildModel(spec: ModelSpec): Model {
  switch (spec.family) {
    case "truncated-plummer":
      return truncatedPlummer({ xc: spec.parameter });
    case "polytrope":
      return polytrope({ n: spec.parameter });
    case "king":
      return king({ w0: spec.parameter });
    case "table":
      return tabulatedModel(spec);
  }
}

export function isFamilyName(name: string): name is FamilyName {
  return Object.hasOwn(FAMILIES, name);
}

/** The model that a name such as `king:3` stands for, in any letter case. */
export function modelFromName(name: string): Model {
  const [head, ...rest] = name.split(":");
  const family = head.trim().toLowerCase();
  if (!isFamilyName(family)) {
    throw new InputError(`Unknown model "${name}". The families are truncated-plummer:XC, polytrope:N and king:W0.`);
  }
  const parameter = rest.join(":").trim();
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(parameter)) {
    const { symbol, least, most, example } = FAMILIES[family];
    throw new InputError(
      `Model "${name}" needs a number for ${symbol}, from ${least} to ${most}, as in ${family}:${example}.`,
    );
  }
  return buildModel({ family, parameter: Number(parameter) });
}
