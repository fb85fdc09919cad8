import type { CheckpointStore } from "@galmodes/nbody";
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileFailure, writeAtomically } from "../files/index.ts";
import { encode } from "./layout.ts";
import { readCheckpoint } from "./read.ts";

/** Makes the folder, and clears it of what a run that was killed while saving left behind, which may be gigabytes. */
function prepareFolder(path: string): void {
  const folder = dirname(path);
  try {
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) {
      if (name.replace(/\.[\da-f-]{36}\.partial$/, "/") === `${basename(path)}/`)
        rmSync(join(folder, name), { force: true });
    }
  } catch (error) {
    throw fileFailure(error, `use the folder "${folder}"`);
  }
}

/** Keeps a run's state in one file, which each save replaces whole. */
export function checkpointFile(path: string): CheckpointStore {
  let prepared = false;
  return {
    name: path,
    load: () => (existsSync(path) ? readCheckpoint(path) : undefined),
    save: (header, particles) => {
      if (!prepared) prepareFolder(path);
      prepared = true;
      writeAtomically(path, encode(header, particles));
    },
  };
}
