import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Two points of three seeds, and the two runs that check step and basis. */
export const SMALL_STUDY = ["--particles", "2e3,8e3", "--sampling", "sobol", "--seeds", "3", "--periods", "3"];
export const SMALL_STUDY_RUNS = 8;

/** The paths under a sweep's folder that hold finished runs. */
export function runFiles(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => /^runs\/.*-\w+\.json$/.test(name)).map((name) => join(folder, name));
}

/** A file that is written again gets a new inode or a new time. */
export function stampsOf(files: string[]) {
  return files.map((file) => [file, statSync(file).ino, statSync(file).mtimeMs]);
}

export async function eventually(condition: () => boolean) {
  for (const deadline = Date.now() + 200_000; !condition(); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
  }
}
