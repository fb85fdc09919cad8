import { continuumOf, type Displacement, type Model } from "@galmodes/models";
import { gapModesOf, type GapMode } from "@galmodes/response";

export interface Length {
  readonly periods?: number;
  readonly until?: number;
}

const PERIODS = { least: 5, most: 40 };
/** A gap mode beats with the edge of the continuum, and a fit needs this many beats to tell the two apart. */
const BEATS = 3;

/** The time at which a run ends: as asked, or else long enough for the start and the model. */
export function runLength(
  model: Model,
  start: Displacement,
  length: Length = {},
  gapModes?: readonly GapMode[],
): number {
  if (length.until !== undefined) return length.until;
  if (length.periods !== undefined) return length.periods * start.period;
  const seedsFundamental = start.label === "R1" || start.label === "homologous";
  const fundamental = seedsFundamental ? (gapModes ?? gapModesOf(model)).at(0) : undefined;
  if (!fundamental) return PERIODS.least * start.period;
  const { omega } = fundamental;
  const periods = Math.ceil((BEATS * omega) / (continuumOf(model).lower - omega));
  return (Math.min(PERIODS.most, Math.max(PERIODS.least, periods)) * 2 * Math.PI) / omega;
}
