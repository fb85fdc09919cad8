import { shellWord } from "@galmodes/formats/results";
import { InvalidArgumentError, type Option } from "commander";
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { flag } from "../flags.ts";
import { type Parser, wholeNumber } from "../parsers.ts";

export interface SlurmFlags {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly mem?: string;
  readonly maxTasks?: number;
}

/** These values go into #SBATCH lines, which have no dependable quoting, so only plain ones pass. */
function matching(pattern: RegExp, advice: string): Parser<string> {
  return (text) => {
    if (!pattern.test(text)) throw new InvalidArgumentError(advice);
    return text;
  };
}

export function slurmFlags(): Option[] {
  const name = matching(/^[\p{L}\p{N}_@+=:,./-]+$/u, "It must be a name without spaces or quotes.");
  const time = matching(
    /^((\d+-)?\d+(:\d+){0,2}|infinite|unlimited)$/i,
    "It must be minutes, hours:minutes:seconds or days-hours, such as 30, 2:00:00 or 1-12.",
  );
  const memory = matching(/^\d+([KMGT]B?)?$/i, "It must be a whole number with K, M, G or T, such as 500M or 4G.");
  return [
    flag("--partition <name>", "Slurm: the partition", name),
    flag("--account <name>", "Slurm: the account to charge", name),
    flag("--time <limit>", "Slurm: the time limit of each task, such as 30 or 2:00:00", time),
    flag("--mem <size>", "Slurm: the memory of each task, such as 4G", memory),
    flag("--max-tasks <n>", "Slurm: share the runs among at most so many tasks (default: 1000)", wholeNumber(1, 1e5)),
  ];
}

export interface ArrayJob {
  readonly folder: string;
  readonly name: string;
  readonly tasks: number;
  readonly flags: SlurmFlags;
}

/** A single task needs no array, and so runs even where arrays are disabled. */
export function sbatchOptions({ name, tasks, flags: { partition, account, time, mem } }: ArrayJob): string[] {
  const array = tasks > 1 ? `0-${tasks - 1}` : undefined;
  const options = { "job-name": name, array, ntasks: 1, "cpus-per-task": 1, partition, account, time, mem };
  return Object.entries(options).flatMap(([option, value]) => (value === undefined ? [] : [`--${option}=${value}`]));
}

/** Paths stand only in the command, where the shell's quotes keep them text. */
export function batchScript(job: ArrayJob): string {
  const program = [process.execPath, realpathSync(process.argv[1])];
  const command = [...program, "sweep", "--out", resolve(job.folder), "--batch", job.name].map(shellWord).join(" ");
  return [
    "#!/bin/sh",
    ...sbatchOptions(job).map((option) => `#SBATCH ${option}`),
    `exec ${command} --task "\${SLURM_ARRAY_TASK_ID:-0}"`,
    "",
  ].join("\n");
}
