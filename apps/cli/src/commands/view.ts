import type { Command } from "commander";

export function defineView(program: Command): void {
  program.command("view").description("the browser app");
}
