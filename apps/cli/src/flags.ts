// The flags that several commands share. Each function makes new options, since a command keeps those it is given.
import { type Command, Option } from "commander";
import { oneOf, type Parser, particleCount, positiveNumber, startName, wholeNumber } from "./parsers.ts";

export const SAMPLINGS = ["lattice", "sobol", "random"] as const;
export const FIELDS = ["energy", "displacement"] as const;

export function flag<T>(syntax: string, help: string, parse: Parser<T>): Option {
  return new Option(syntax, help).argParser(parse);
}

export function withFlags(command: Command, ...groups: (Option | Option[])[]): Command {
  for (const option of groups.flat()) command.addOption(option);
  return command;
}

export interface MatrixFlags {
  readonly order: number;
  readonly basis: "paper" | "complete";
}

export function matrixFlags(): Option[] {
  return [
    flag("--order <n>", "order of the matrix method, 1 to 12", wholeNumber(1, 12)).default(4),
    flag("--basis <name>", "paper or complete", oneOf(["paper", "complete"])).default("paper"),
  ];
}

export function startFlag(): Option {
  return flag("--start <name>", "a mode's label, or homologous", startName).default("R1");
}

export interface LengthFlags {
  readonly periods?: number;
  readonly until?: number;
}

export function lengthFlags(): Option[] {
  return [
    flag("--periods <n>", "how many periods to follow (default: from the model)", positiveNumber).conflicts("until"),
    flag("--until <t>", "the time at which to stop, in the model's units", positiveNumber),
  ];
}

export interface EngineFlags {
  readonly dt?: number;
  readonly fieldTerms?: number;
  readonly kernel?: "simd" | "plain";
  readonly threads?: number;
}

export function threadsFlag(): Option {
  return flag("--threads <n>", "worker threads (default: all cores)", wholeNumber(1, 256));
}

export function engineFlags(): Option[] {
  return [
    flag("--dt <t>", "time step (default: from the model)", positiveNumber),
    flag("--field-terms <n>", "size of the field's basis (default: from the model)", wholeNumber(1, 64)),
    flag("--kernel <name>", "simd, or the plain reference (default: simd)", oneOf(["simd", "plain"])),
    threadsFlag(),
  ];
}

export interface SampleFlags {
  readonly particles?: number;
  readonly sampling: (typeof SAMPLINGS)[number];
  readonly seed?: string;
  readonly field: (typeof FIELDS)[number];
}

export function sampleFlags(): Option[] {
  return [
    flag("--particles <n>", "such as 65536, 1e6 or 64k (default: from the model)", particleCount),
    flag("--sampling <name>", "lattice, sobol or random", oneOf(SAMPLINGS)).default("lattice"),
    new Option("--seed <text>", "any text (default: a fixed seed)"),
    flag("--field <form>", "how the particles make the field: energy or displacement", oneOf(FIELDS)).default("energy"),
  ];
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

export function outputFlags(): Option[] {
  return [
    new Option("--json", "print one JSON document instead of a table"),
    new Option("--out <dir>", "write result.json, tables, figures and a report into this folder"),
    new Option("--force", "replace a different result under --out"),
  ];
}
