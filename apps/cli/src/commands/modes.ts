import type { Command } from "commander";

export function defineModes(program: Command): void {
  program.command("modes").description("normal modes by the matrix method");
}
