import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** The built command; `npm test` builds it first. */
export const commandPath = fileURLToPath(new URL("../../dist/galmodes.js", import.meta.url));

export function galmodes(...args: string[]) {
  return spawnSync(process.execPath, [commandPath, ...args], { encoding: "utf8", maxBuffer: 1 << 28 });
}

/** The JSON document of a command that must succeed. */
export function galmodesJson(...args: string[]) {
  const { status, stdout, stderr } = galmodes(...args, "--json");
  if (status !== 0) throw new Error(`galmodes ${args.join(" ")} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** An empty folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "galmodes-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
