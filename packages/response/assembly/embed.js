// Compiles sums.ts into src/sums/binary.ts. The bytes are kept as source, since a browser can read no file synchronously.
import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const OPTIONS = ["--optimizeLevel", "3", "--noAssert", "--runtime", "stub", "--importMemory", "--enable", "simd"];

async function compiled() {
  let binary;
  const { error, stderr } = await asc.main(
    ["sums.ts", "--baseDir", import.meta.dirname, "--outFile", "sums.wasm", ...OPTIONS],
    { writeFile: (_, contents) => (binary = contents) },
  );
  if (error) throw new Error(stderr.toString());
  return Buffer.from(binary);
}

/** The exported functions as TypeScript sees them. */
function signaturesOf(names) {
  const files = readdirSync(import.meta.dirname).filter((file) => file.endsWith(".ts"));
  const source = files.map((file) => readFileSync(new URL(file, import.meta.url), "utf8")).join("");
  return names.map((name) => {
    const [, list, result] = new RegExp(`export function ${name}\\(([^)]*)\\): (\\w+)`).exec(source);
    const parameters = [...list.matchAll(/(\w+): (\w+)/g)].map(
      ([, parameter, type]) => `${parameter}: ${type === "bool" ? "boolean" : "number"}`,
    );
    return `  readonly ${name}: (${parameters.join(", ")}) => ${result === "void" ? "void" : "number"};\n`;
  });
}

/** The text that src/sums/binary.ts must have. */
export async function embeddedSums() {
  const binary = await compiled();
  const { Module } = globalThis.WebAssembly;
  const names = Module.exports(new Module(binary)).flatMap(({ name, kind }) => (kind === "function" ? [name] : []));
  return [
    "// Made from assembly/sums.ts by assembly/embed.js.\n",
    `// prettier-ignore\nexport interface Sums {\n${signaturesOf(names).join("")}}\n`,
    `export const BINARY =\n  "${binary.toString("base64")}";\n`,
  ].join("\n");
}

if (process.argv[1] === import.meta.filename) {
  writeFileSync(new URL("../src/sums/binary.ts", import.meta.url), await embeddedSums());
}
