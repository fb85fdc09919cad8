import { type Displacement, InputError, type Model } from "@galmodes/models";
import { equalMassParticles, type EqualMassOptions, type ParticleBlock } from "@galmodes/nbody";
import { randomUUID } from "node:crypto";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileFailure } from "../files/failure.ts";
import type { ModelUnits } from "../units/scales.ts";
import { displaced, Moments } from "./particles.ts";
import { openText } from "./text.ts";
import { SNAPSHOT_FORMATS, type SnapshotFormat, type SnapshotUnits, snapshotUnits } from "./units.ts";
import type { SnapshotHeader, SnapshotWriter } from "./writer.ts";

export interface ExportOptions extends EqualMassOptions {
  readonly file: string;
  /** Where to write the same particles undisplaced. */
  readonly twinFile?: string;
  readonly format: SnapshotFormat;
  /** The root-mean-square displacement over the root-mean-square radius. */
  readonly amplitude: number;
  readonly units?: ModelUnits;
  readonly onProgress?: (fraction: number) => void;
  readonly abort?: AbortSignal;
}

/** In the snapshot's units. */
export interface Exported {
  readonly units: SnapshotUnits;
  readonly particleMass: number;
  /** Σ m r² of the particles, and of the same particles undisplaced. */
  readonly inertia: { readonly displaced: number; readonly undisplaced: number };
}

const MOST_AMPLITUDE = 0.5;

async function openSnapshot(path: string, format: SnapshotFormat, header: SnapshotHeader): Promise<SnapshotWriter> {
  return format === "gadget" ? (await import("./gadget.ts")).openGadget(path, header) : openText(path, format, header);
}

function checkOptions({ file, twinFile, format, amplitude }: ExportOptions): void {
  if (!(Math.abs(amplitude) <= MOST_AMPLITUDE)) {
    throw new InputError(`The amplitude must be from -${MOST_AMPLITUDE} to ${MOST_AMPLITUDE}, not ${amplitude}.`);
  }
  if (!SNAPSHOT_FORMATS.includes(format)) {
    throw new InputError(`Unknown format "${format}". The choices are ${SNAPSHOT_FORMATS.join(", ")}.`);
  }
  if (twinFile !== undefined && resolve(twinFile) === resolve(file)) {
    throw new InputError("The twin needs a file of its own.");
  }
}

/** Gives `fill` a draft of each file. The drafts replace the files once all are whole, and are removed otherwise. */
async function withDrafts<T>(files: readonly string[], fill: (drafts: string[]) => Promise<T>): Promise<T> {
  const drafts: string[] = [];
  try {
    for (const file of files) {
      const draft = `${file}.${randomUUID().slice(0, 8)}.partial`;
      writeFileSync(draft, "", { flag: "wx" });
      drafts.push(draft);
    }
    const result = await fill(drafts);
    drafts.forEach((draft, i) => renameSync(draft, files[i]));
    return result;
  } catch (error) {
    throw fileFailure(error, `write ${files.join(" and ")}`);
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

/** Writes initial conditions. The sample is drawn twice, first for its centre of mass, so that it is never held whole. */
export async function exportParticles(
  model: Model,
  displacement: Displacement,
  options: ExportOptions,
): Promise<Exported> {
  checkOptions(options);
  const { file, twinFile, format, amplitude, particles, onProgress, abort } = options;
  const units = snapshotUnits(options.units ?? {}, format);
  /** Visits each block, displaced and not, while the progress goes from `start` to `end`. */
  const draw = async (start: number, end: number, visit: (pair: ParticleBlock[]) => void): Promise<void> => {
    for (const block of equalMassParticles(model, options)) {
      visit([displaced(block, displacement, amplitude), block]);
      onProgress?.(start + ((end - start) * (block.first + block.count)) / particles);
      await setImmediate();
      abort?.throwIfAborted();
    }
  };

  return withDrafts(twinFile === undefined ? [file] : [file, twinFile], async (drafts) => {
    const moments = [new Moments(), new Moments()];
    const firstPass = format === "gadget" ? 0.4 : 0.15;
    let particleMass = 0;
    await draw(0, firstPass, (pair) => {
      pair.forEach((block, i) => moments[i].add(block));
      particleMass = pair[0].mass * units.scale.mass;
    });
    const writers: SnapshotWriter[] = [];
    try {
      for (const draft of drafts) writers.push(await openSnapshot(draft, format, { particles, units }));
      await draw(firstPass, 1, (pair) =>
        writers.forEach(({ write }, i) => write(moments[i].centred(pair[i], units.scale))),
      );
    } finally {
      for (const writer of writers) writer.close();
    }
    const inertia = moments.map((sums) => particleMass * particles * sums.meanSquaredRadius * units.scale.length ** 2);
    return { units, particleMass, inertia: { displaced: inertia[0], undisplaced: inertia[1] } };
  });
}
