import type { MeasureOptions } from "@galmodes/experiments/measure";
import { checkpointFile } from "@galmodes/formats/checkpoints";
import { writeAtomically } from "@galmodes/formats/files";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { LengthFlags, OutputFlags } from "./flags.ts";
import { interruptibly } from "./interrupt.ts";
import { inputsOf } from "./output.ts";

export interface ResumableJob {
  readonly flags: OutputFlags & LengthFlags;
  readonly subject: object;
}

/** Says whose checkpoints these are, so that --force can tell those it replaces from those it resumes. */
const OWNER_FILE = "owner.json";

function folderOf(out: string): string {
  return join(out, "checkpoints");
}

export function removeCheckpoints({ out }: OutputFlags): void {
  if (out === undefined || !existsSync(folderOf(out))) return;
  const folder = folderOf(out);
  const ours = readdirSync(folder).filter((name) => name === OWNER_FILE || /\.checkpoint(\..*\.partial)?$/.test(name));
  for (const name of ours) rmSync(join(folder, name), { force: true });
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

function claimCheckpoints(out: string, { flags, subject }: ResumableJob): void {
  const owner = JSON.stringify({ ...subject, inputs: inputsOf({ ...flags, periods: undefined, until: undefined }) });
  const ownerFile = join(folderOf(out), OWNER_FILE);
  const stored = existsSync(ownerFile) ? readFileSync(ownerFile, "utf8") : undefined;
  if (stored === owner || (stored !== undefined && !flags.force)) return;
  if (flags.force) removeCheckpoints(flags);
  mkdirSync(folderOf(out), { recursive: true });
  writeAtomically(ownerFile, owner);
}

/** Runs a job whose runs save their state under --out as they go and on Ctrl-C, and resume from what they find there. */
export function resumably<T>(
  job: ResumableJob,
  run: (options: Pick<MeasureOptions, "abort" | "checkpoints">) => Promise<T>,
): Promise<T> {
  const { out } = job.flags;
  if (out === undefined) return run({});
  claimCheckpoints(out, job);
  return interruptibly(`Stopped, and saved in ${out}. The same command resumes the run.`, (abort) =>
    run({ abort, checkpoints: (name) => checkpointFile(join(folderOf(out), `${name}.checkpoint`)) }),
  );
}

/** What a stored result says of one of its runs. Anything may be missing from a file. */
export interface StoredRun {
  readonly startPeriod?: number;
  readonly run?: { readonly until?: number; readonly sampleInterval?: number };
}

/** Whether --periods or --until asks for at least as much as a stored run has. */
export function reachesPast({ periods, until }: LengthFlags, { startPeriod = NaN, run = {} }: StoredRun): boolean {
  const end = until ?? (periods ?? NaN) * startPeriod;
  return end > (run.until ?? NaN) - (run.sampleInterval ?? 0);
}
