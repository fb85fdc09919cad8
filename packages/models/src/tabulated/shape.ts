// From the rows of a table to the curve through them, with its centre and its edge.
import { InputError } from "../errors.ts";
import { type Centre, centreOf, massRadii, withBestCore } from "./centre.ts";
import { densityOf } from "./curve.ts";
import { type EdgeRange, edgeRangeOf, withEdge, withRoundEdge } from "./edge.ts";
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
  readonly range: EdgeRange;
  readonly centre: Centre;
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
    if (!isInterior) fit = withEdge(data, fit.shape, range);
    fit = withBestCore(data, fit, centre.scale);
  }
  return { ...withRoundEdge(data, fit, range), range, centre };
}

/** Where the model ends: at the user's radius, at the table's edge, or at the end of a tail that has died away. */
export function outerRadiusOf({ data, range, fit: { curve } }: Traced, { name, radius }: ProfileOptions): number {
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
  const [end, most, nearlyAll] = [rounded(last), rounded(holding(0.9), 3), rounded(holding(0.99), 3)];
  const cause = range.closed
    ? `has no non-negative isotropic f: its density jumps to zero after r = ${end}`
    : `has no edge: its density is still above zero at r = ${end}${range.lastRow > last ? ", where its digits run out" : ""}`;
  throw new InputError(
    `${name} ${cause}. Truncate it with --radius; ${most} holds 90 % of its mass, and ${nearlyAll} holds 99 %.`,
  );
}
