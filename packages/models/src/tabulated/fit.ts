import { InputError } from "../errors.ts";
import type { Model, TableSpec } from "../model.ts";
import { enclosedMass } from "../structure.ts";
import { caveatsOf } from "./caveats.ts";
import { softeningOf } from "./centre.ts";
import { densityOf, inLengthUnit } from "./curve.ts";
import { LEAST_INDEX } from "./edge.ts";
import { tabulatedModel } from "./equilibrium.ts";
import { median } from "./noise.ts";
import { plausibleCurves } from "./plausible.ts";
import { whereDensityFails, whereDistributionFails } from "./positivity.ts";
import { LEAST_PROFILE_ROWS, type Profile, profileFault, rounded } from "./profile.ts";
import { outerRadiusOf, type ProfileOptions, type Traced, traceProfile } from "./shape.ts";

export type { ProfileOptions };

export interface FittedModel {
  readonly model: Model;
  /** The model's units of length and density, in those of the table. */
  readonly outerRadius: number;
  readonly centralDensity: number;
}

/** Beyond this the core is lost in the round-off of the orbits. */
const MOST_CONCENTRATION = 1e10;

function checkInput(profile: Profile, { name, radius }: ProfileOptions): void {
  if (profile.radius.length !== profile.values.length || profile.radius.length < LEAST_PROFILE_ROWS) {
    throw new InputError(`${name} needs at least ${LEAST_PROFILE_ROWS} radii, and one value for each.`);
  }
  const fault = profileFault(profile);
  if (fault) throw new InputError(`${name}, row ${fault.row + 1}: ${fault.cause}`);
  if (radius !== undefined && !(radius > 0)) throw new InputError(`The radius must be above 0, not ${radius}.`);
}

function noDistribution(name: string, failure: string): InputError {
  return new InputError(`${name} has no non-negative isotropic f: ${failure}.`);
}

/** The first plausible curve whose f is positive. */
function positiveSpec(traced: Traced, outerRadius: number, name: string): TableSpec {
  let densityFailure: string | undefined;
  let distributionFailure: string | undefined;
  for (const curve of plausibleCurves(traced)) {
    const scaled = inLengthUnit(curve, outerRadius);
    const softening = traced.centre.cuspSlope === undefined ? 0 : softeningOf(scaled);
    const spec: TableSpec = { family: "table", name, curve: scaled, softening, caveats: [] };
    const rising = whereDensityFails(spec, outerRadius);
    densityFailure ??= rising;
    if (rising) continue;
    const negative = whereDistributionFails(tabulatedModel(spec), spec, outerRadius);
    if (!negative) return spec;
    distributionFailure ??= negative;
  }
  throw noDistribution(name, String(distributionFailure ?? densityFailure));
}

/** The isotropic equilibrium whose density follows a table. Its caveats say what had to be assumed or changed. */
export function fitProfile(profile: Profile, options: ProfileOptions): FittedModel {
  checkInput(profile, options);
  const { name } = options;
  const traced = traceProfile(profile, options);
  const outerRadius = outerRadiusOf(traced, options);
  const { edge } = traced.fit.curve;
  if (edge?.radius === outerRadius && edge.index < LEAST_INDEX) {
    const law = `ρ ∝ (R − r)^${rounded(edge.index, 2)}`;
    throw new InputError(
      `${name} ends too sharply at r = ${rounded(outerRadius)}, as ${law}. The power must be at least ${LEAST_INDEX}; below 0.5 no isotropic f is non-negative. Truncate it with a smaller --radius.`,
    );
  }
  const spec = positiveSpec(traced, outerRadius, name);

  const curveAt = densityOf(spec.curve, spec.softening);
  const floor = curveAt(1)[0];
  const centralDensity = curveAt(0)[0] - floor;
  if (centralDensity < 5 * floor * traced.fit.scatter * median(traced.data.noise)) {
    throw noDistribution(name, `within its noise, its density does not fall from r = 0 to ${rounded(outerRadius)}`);
  }
  const concentration = (4 * Math.PI) / (3 * enclosedMass(tabulatedModel(spec), 1));
  if (concentration > MOST_CONCENTRATION) {
    throw new InputError(
      `${name} has C = ${rounded(concentration, 2)} out to r = ${rounded(outerRadius)}, above the limit of ${rounded(MOST_CONCENTRATION)}. Truncate it with a smaller --radius.`,
    );
  }
  const caveats = caveatsOf({ traced, spec, outerRadius, concentration, askedRadius: options.radius });
  return { model: tabulatedModel({ ...spec, caveats }), outerRadius, centralDensity };
}
