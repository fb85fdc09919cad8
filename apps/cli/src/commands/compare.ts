import type { Command } from "commander";

export function defineCompare(program: Command): void {
  program.command("compare").description("the main job: judge each mode against an N-body run and the linear response");
}
