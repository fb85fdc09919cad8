import { InputError } from "@galmodes/models";
import { accessSync, constants, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { jsonText, parseResult, type ResultHeader, type StoredResult } from "../results/index.ts";
import { type Content, writeAtomically } from "./atomic.ts";
import { fileFailure } from "./failure.ts";

const RESULT_FILE = "result.json";

export type Files = Readonly<Record<string, Content>>;

export interface ResultFolder {
  /** Writes result.json and the files beside it, and removes those that belonged to the result it replaces. */
  readonly save: (document: ResultHeader, files: Files) => void;
}

export interface Claim {
  /** Whether the new result makes the stored one needless, as when it repeats or extends it. */
  readonly supersedes: (stored: StoredResult) => boolean;
  readonly force: boolean;
}

/** The result in a folder that --out wrote. */
export function readResult(folder: string): StoredResult {
  const path = join(folder, RESULT_FILE);
  try {
    return parseResult(readFileSync(path, "utf8"), path);
  } catch (error) {
    throw fileFailure(error, `read ${path}`);
  }
}

function storedResult(folder: string, force: boolean): StoredResult | undefined {
  if (!existsSync(join(folder, RESULT_FILE))) return undefined;
  try {
    return readResult(folder);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (force) return undefined;
    throw new InputError(`${folder} holds a ${RESULT_FILE} that cannot be read. Choose another --out, or add --force.`);
  }
}

/** The files that a result lists as its own. Only plain names count, since they may be removed. */
function filesOf(stored: StoredResult | undefined): string[] {
  const listed: unknown[] = Array.isArray(stored?.files) ? stored.files : [];
  return listed.filter((name): name is string => typeof name === "string" && /^\w[\w.-]*\.\w+$/.test(name));
}

/** Makes sure, before any work is done, that a result can go into this folder and will destroy nothing there. */
export function claimResultFolder(folder: string, { supersedes, force }: Claim): ResultFolder {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw fileFailure(error, `use the folder "${folder}"`);
  }
  const stored = storedResult(folder, force);
  if (stored && !force && !supersedes(stored)) {
    throw new InputError(
      `${folder} holds a different result, of: ${stored.commandLine}\nChoose another --out, or add --force to replace it.`,
    );
  }
  return {
    save: (document, files) => {
      const names = Object.keys(files);
      // In this order, because another process may be saving the same result, and it lists a file before writing it.
      const present = names.filter((name) => existsSync(join(folder, name)));
      const earlier = filesOf(storedResult(folder, force));
      const foreign = present.find((name) => !earlier.includes(name));
      if (foreign !== undefined && !force) {
        throw new InputError(`${join(folder, foreign)} is in the way. Choose another --out, or add --force.`);
      }
      // The list goes first, so that a crash leaves no file that the next run would take for the user's own.
      writeAtomically(join(folder, RESULT_FILE), jsonText({ ...document, files: names }));
      for (const name of earlier) if (!names.includes(name)) rmSync(join(folder, name), { force: true });
      for (const name of names) writeAtomically(join(folder, name), files[name]);
    },
  };
}
