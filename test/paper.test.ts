import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { galmodes, scratchFolder } from "./support/command.ts";

it("galmodes paper prints Table 1 beside the published one, and writes every figure", () => {
  const out = scratchFolder();
  const { status, stdout } = galmodes("paper", "--skip-nbody", "--out", out);
  const read = (name) => readFileSync(join(out, name), "utf8");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^R9 +computed +0\.7957 +4\.199250 +4\.242480\n +published +0\.8666 \* +4\.130 \* +4\.243$/m);

  const numbers = Array.from({ length: 11 }, (_, i) => i + 1);
  const figures = numbers.flatMap((n) =>
    ["svg", "png", "csv"].map((type) => `figure-${String(n).padStart(2, "0")}.${type}`),
  );
  expect(readdirSync(out)).toEqual(expect.arrayContaining(figures));
  expect(
    read("report.html")
      .match(/(?<=<b>Figure )\d+/g)
      .map(Number),
  ).toEqual(numbers);
  expect(read("table-1.csv")).toMatch(/^R1,omega4,0\.614288\d+,0\.6143,false$/m);
  expect(JSON.parse(read("result.json")).table1[0]).toMatchObject({
    label: "R1",
    omega4: expect.closeTo(0.614288, 6),
    published: { omega4: 0.6143 },
  });
});
