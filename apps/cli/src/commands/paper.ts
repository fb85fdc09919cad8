import type { Command } from "commander";

export function definePaper(program: Command): void {
  program.command("paper").description("the table and figures of Vandervoort (2004)");
}
