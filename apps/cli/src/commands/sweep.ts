import type { Command } from "commander";

export function defineSweep(program: Command): void {
  program.command("sweep").description("damping against the number of particles");
}
