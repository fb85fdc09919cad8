import type { Command } from "commander";

export function defineResponse(program: Command): void {
  program.command("response").description("the limit of infinitely many particles");
}
