import { ESLint, Linter } from "eslint";
import { expect, it } from "vitest";

async function complaints(solver: string, code: string) {
  const { rules } = await new ESLint().calculateConfigForFile(`packages/${solver}/src/index.ts`);
  const restrictions = Object.entries(rules).filter(([name]) => name.startsWith("no-restricted"));
  return new Linter().verify(code, { rules: Object.fromEntries(restrictions) }).length;
}

it.each([
  ["nbody", 'import "@galmodes/matrix";'],
  ["matrix", 'export * from "../../response/src/index.ts";'],
  ["response", 'await import("@galmodes/nbody/shells");'],
  ["response", 'import "@galmodes/experiments/fit";'],
])("the linter keeps %s from %s", async (solver, code) => {
  expect(await complaints(solver, code)).toBe(1);
});

it("a solver may import the models", async () => {
  expect(await complaints("nbody", 'import "@galmodes/models";')).toBe(0);
});
