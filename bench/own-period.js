// Times one of galmodes' ways to a period in a new process, with the built library, as a user's script would call it.
// Usage: node own-period.js MODEL METHOD SIZE
// Prints the answer, and the processor's seconds for the first model and for the median of the later ones.
const [name, method, size] = process.argv.slice(2);

/** @param {string} part */
const library = (part) => import(new URL(`../dist/${part}.js`, import.meta.url).href);
const [{ modelFromName }, { solveModes }, { gapModesOf }, { measure }] = await Promise.all(
  ["models", "matrix", "response", "experiments"].map(library),
);

/** @type {Record<string, (model: unknown) => Promise<unknown>>} */
const METHODS = {
  matrix: async (model) => solveModes(model, { order: Number(size) }).get("R1"),
  response: async (model) => gapModesOf(model)[0],
  nbody: async (model) =>
    (
      await measure(model, solveModes(model).get("R1").displacement, {
        particles: Number(size),
        periods: 6,
        threads: 1,
      })
    ).fit,
};

const CALLS = 32;
const seconds = [];
let answer;
for (let call = 0; call < CALLS; call++) {
  const before = process.cpuUsage();
  // A new model shares no table with the last.
  answer = await METHODS[method](modelFromName(name));
  const { user, system } = process.cpuUsage(before);
  seconds.push((user + system) / 1e6);
}
const [first, ...later] = seconds;
console.log(JSON.stringify({ answer, first, later: later.sort((a, b) => a - b)[later.length >> 1] }));
