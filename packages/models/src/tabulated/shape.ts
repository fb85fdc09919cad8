// From the rows of a table to the curve through them, with its centre and its edge.
import { InputError } from "../errors.ts";
import { centreOf, massRadii, withBestCore } from "./centre.ts";
import { densityOf } from "./curve.ts";
import { edgeRangeOf, withEdge, withRoundEdge } from "./edge.ts";
import { noiseOf } from "./noise.ts";
import { LEAST_PROFILE_ROWS, type Profile, rounded } from "./profile.ts";
import { type Sample, samplesOf } from "./samples.ts";
import { type Data, settle, type Smoothing } from "./smoother.ts";

export interface ProfileOptions {
  /** The model's name, which messages use too. */
  readonly name: string;
  /** Where to truncate the model, in the table's unit. */
  readonly radius?: number;
}

export interface Traced {
  readonly data: Data;
  readonly fit: Smoothing;
  readonly cuspSlope?: number;
}

const LEAST_SAMPLES = LEAST_PROFILE_ROWS - 2;
/** A tail that falls faster than this power of r holds too little mass for its end to matter. */
const CUT_OFF_SLOPE = 10;

/** The samples up to a gap in the density, which the model must end before. */
function unbrokenSamples(profile: Profile, { name, radius }: ProfileOptions): Sample[] {
  const all = samplesOf(profile);
  const gap = all.findIndex(({ r, logDensity }) => r > 0 && !Number.isFinite(logDensity));
  if (gap >= 0 && !(radius !== undefined && radius < all[gap].r)) {
    throw new InputError(
      `${name} has no non-negative isotropic f: its density is zero at r = ${rounded(all[gap].r)}, but not further out. If that is an empty bin, widen the bins or give a smaller --radius.`,
    );
  }
  const samples = gap < 0 ? all : all.slice(0, gap);
  if (samples.length >= LEAST_SAMPLES) return samples;
  throw new InputError(
    `${name} has too few rows that tell the density: ${samples.length}, where ${LEAST_PROFILE_ROWS} are needed. Give more rows inside the model, or more digits.`,
  );
}

export function traceProfile(profile: Profile, options: ProfileOptions): Traced {
  const { name, radius = Infinity } = options;
  const centre = centreOf(unbrokenSamples(profile, options));
  if (centre.samples.filter(({ r }) => r <= radius).length < LEAST_SAMPLES - 1) {
    throw new InputError(`${name} has too few rows within --radius ${radius}. Choose a larger one, or add rows.`);
  }
  // Rows far beyond a truncation have no say, and then neither has the edge.
  const near = centre.samples.filter(({ r }) => r <= 1.5 * radius);
  const isInterior = centre.samples[centre.samples.length - 1].r > 2 * radius && near[near.length - 1].r > radius;
  const samples = isInterior ? near : centre.samples;
  const range = edgeRangeOf(profile, samples);
  const isCusp = centre.cuspSlope !== undefined;
  const data = { samples, noise: noiseOf(samples, isCusp ? samples[0].r : centre.scale) };
  const stretch = isCusp ? { core: 0, first: samples[0].inner } : { core: centre.scale, first: 0 };

  let fit = settle(data, { ...stretch, last: isInterior ? range.from : range.to });
  for (let round = 0; round < 2; round++) {
    if (!isInterior) fit = withEdge(data, fit, range);
    fit = withBestCore(data, fit, centre.scale);
  }
  return { data, fit: withRoundEdge(data, fit, range), cuspSlope: centre.cuspSlope };
}

/** Where the model ends: at the user's radius, at the table's edge, or at the end of a tail that has died away. */
export function outerRadiusOf({ data, fit: { curve } }: Traced, { name, radius }: ProfileOptions): number {
  const last = data.samples[data.samples.length - 1].outer;
  // A radius that was copied from the table may be rounded.
  if (curve.edge) return radius !== undefined && radius < 0.9999 * curve.edge.radius ? radius : curve.edge.radius;
  if (radius !== undefined && radius <= 1.001 * last) return radius;
  if (radius !== undefined) {
    throw new InputError(`${name} gives the density only out to r = ${rounded(last)}. Choose a --radius within that.`);
  }
  const [density, slope] = densityOf(curve)(last);
  const { mass, holding } = massRadii(curve, last);
  if (-2 * last * last * slope > CUT_OFF_SLOPE * density && 4 * density * last ** 3 < 1e-3 * mass) return last;
  throw new InputError(
    `${name} has no edge: its density does not come down to zero by r = ${rounded(last)}. Truncate it with --radius; ${rounded(holding(0.9), 3)} holds 90 % of its mass, and ${rounded(holding(0.99), 3)} holds 99 %.`,
  );
}
