export { buildModel, fitProfile, king, modelFromName, polytrope, truncatedPlummer } from "@galmodes/models";
export { continuumOf, displacementAt, homologous, InputError, JobError, structureOf } from "@galmodes/models";
export type { Caveat, FittedModel, Model, ModelSpec, Profile, ProfileOptions } from "@galmodes/models";
export type { Continuum, Displacement, Signal, Structure, Vector } from "@galmodes/models";
