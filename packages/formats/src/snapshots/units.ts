import { G } from "@galmodes/models";
import { KPC_PER_KM_S, PHYSICAL_G } from "../units/quantities.ts";
import { type ModelUnits, type Scale, scaleOf } from "../units/scales.ts";

export const SNAPSHOT_FORMATS = ["gadget", "exp", "agama", "csv"] as const;
export type SnapshotFormat = (typeof SNAPSHOT_FORMATS)[number];

export interface SnapshotUnits {
  readonly G: number;
  /** The model's units, measured in those of the snapshot. */
  readonly scale: Scale;
  /** The snapshot's units in kpc, Msun and Myr, if the model has physical units. */
  readonly physical?: Scale;
}

/** In kpc (km/s)²/Msun. */
const G_IN_KM_S = PHYSICAL_G * KPC_PER_KM_S ** 2;

/** In Msun. Gadget's is its usual one, and EXP has G = 1 built in. */
const MASS_UNITS: Readonly<Record<SnapshotFormat, number>> = { gadget: 1e10, exp: 1 / G_IN_KM_S, agama: 1, csv: 1 };

/** kpc and km/s for a physical model. Otherwise G = 1, and time is that of the model's file or else the model's own. */
export function snapshotUnits({ file, physical }: ModelUnits, format: SnapshotFormat): SnapshotUnits {
  if (!physical) return { G: 1, scale: file ?? scaleOf(1, G, 1) };
  const mass = MASS_UNITS[format];
  return {
    G: format === "exp" ? 1 : G_IN_KM_S * mass,
    scale: { length: physical.length, mass: physical.mass / mass, time: physical.time / KPC_PER_KM_S },
    physical: { length: 1, mass, time: KPC_PER_KM_S },
  };
}
