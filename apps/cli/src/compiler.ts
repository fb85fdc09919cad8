import { setFlagsFromString } from "node:v8";

/**
 * Left to itself, the optimising compiler of Node 20 spends as long on a short command as the solvers do, on the core that
 * the second thread needs. These make it wait for hotter code and copy less of it. They change no result.
 */
const THRIFTY = [
  "--interrupt-budget=300000",
  "--max-inlined-bytecode-size=60",
  "--max-inlined-bytecode-size-cumulative=300",
  "--no-turbo-loop-peeling",
  "--no-turbo-inline-array-builtins",
];

/**
 * V8's flags differ between its versions, and these were measured in that of Node 20 alone. Any flag makes Node compile its own
 * modules anew, so a thread takes twice as long to start after this.
 */
export function tuneCompiler(): void {
  if (process.versions.v8.startsWith("11.3.")) THRIFTY.forEach((flag) => setFlagsFromString(flag));
}
