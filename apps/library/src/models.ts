export {
  continuumOf,
  displacementAt,
  homologous,
  InputError,
  JobError,
  king,
  modelFromName,
  polytrope,
  structureOf,
  truncatedPlummer,
} from "@galmodes/models";
export type { Continuum, Displacement, Model, Signal, Structure, Vector } from "@galmodes/models";
