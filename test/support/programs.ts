import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { TestContext } from "vitest";

/** The full path of a program, if it is installed. Daemons live in /usr/sbin, which a user's PATH may lack. */
export function findProgram(name: string) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/bin", "/usr/sbin"];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Skips the test with its reason. CI installs everything, so there a skip is a failure. */
function missing(context: TestContext, what: string): never {
  const reason = `needs ${what}, which is not installed`;
  if (process.env.CI) throw new Error(`This test ${reason}.`);
  return context.skip(reason);
}

/** The full path of a program that the test cannot do without. */
export function needProgram(context: TestContext, name: string) {
  return findProgram(name) ?? missing(context, name);
}

/** A Python that can import the module. Debian's own is tried too, since another may hide it on PATH. */
export function needPython(context: TestContext, module: string) {
  const probe = "import importlib.util, sys; sys.exit(importlib.util.find_spec(sys.argv[1]) is None)";
  const found = ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", probe, module]).status === 0);
  return found ?? missing(context, `Python with ${module}`);
}
