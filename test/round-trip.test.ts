import { modelFromName } from "@galmodes/models";
import { evolveShells, shellsFromParticles } from "@galmodes/nbody/shells";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { galmodes, galmodesJson, scratchFolder } from "./support/command.ts";

const model = modelFromName("truncated-plummer:0.55");

/** Plays the user's own code: reads an export, runs it, and gives rows of t and I in the export's units. */
function evolveExport({ file, period, units }) {
  const rows = readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => /^[-\d]/.test(line))
    .map((line) => line.split(",").map(Number));
  // The shells move with G = 1/π.
  const shells = shellsFromParticles({
    mass: rows.map((row) => row[6] * Math.PI * units.G),
    positions: rows.flatMap((row) => row.slice(0, 3)),
    velocities: rows.flatMap((row) => row.slice(3, 6)),
  });
  const states = evolveShells(model, shells, { until: 5 * period, sampleInterval: period / 24 });
  return states.map(({ time, inertia }) => [time, inertia]);
}

it("an export, evolved with real gravity, agrees; with its time stretched by a tenth it disagrees", () => {
  const folder = scratchFolder();
  const file = join(folder, "start.csv");
  const rows = evolveExport(galmodesJson("export", "--format", "csv", "--particles", "16384", "--file", file));
  const save = (name, header, stretch) => {
    writeFileSync(join(folder, name), [header, ...rows.map(([t, inertia]) => `${stretch * t},${inertia}`)].join("\n"));
    return join(folder, name);
  };

  const out = join(folder, "judged");
  const [honest] = galmodesJson("compare", "--series", save("run.csv", "t,I", 1), "--out", out).comparisons;
  expect(honest.verdict).toBe("agree");
  expect(honest.amplitude).toBeCloseTo(0.02, 2);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("agree");

  const stretched = galmodes("compare", "--series", save("slow.csv", "t,I", 1.1), "--strict");
  expect(stretched.stdout).toMatch(/^disagree: /m);
  expect(stretched.status).toBe(1);

  const physical = ["--mass", "1e11Msun", "--length", "10kpc"];
  const megayears = galmodesJson("model", ...physical).model.units.physical.time;
  const [inMyr] = galmodesJson(
    "compare",
    "--series",
    save("myr.csv", "t[Myr],I", megayears),
    "--amplitude",
    "1e-4",
    ...physical,
  ).comparisons;
  expect(inMyr.nbody.fit.omega).toBeCloseTo(honest.nbody.fit.omega, 8);
});
