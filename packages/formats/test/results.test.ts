import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../test/support/command.ts";
import { claimResultFolder, readResult, writeAtomically } from "../src/files/index.ts";
import { commandLine, csvText, jsonText, parseResult, resultHeader, shellWord } from "../src/results/index.ts";

describe("users' text stays text", () => {
  it("in a shell", () => {
    const words = [...fc.sample(fc.string(), 200), "$(true)", "it's", "~", "*", "a\nb"];
    const echoed = execFileSync("sh", ["-c", `printf '%s\\0' ${words.map(shellWord).join(" ")}`], { encoding: "utf8" });
    expect(echoed.split("\0").slice(0, -1)).toEqual(words);
  });

  it("in a command line", () => {
    const inputs = { seed: "a b", fieldTerms: 8, start: ["R1", "R2"], nonlinear: true, dt: undefined };
    expect(commandLine("compare", inputs)).toBe(
      "galmodes compare --seed 'a b' --field-terms 8 --start R1,R2 --nonlinear",
    );
  });

  it("in a CSV file, where a negative number stays a number", () => {
    expect(csvText({ columns: ["a", "b", "c"], rows: [["=1+1", -0.5, "x,y"]] })).toBe(`a,b,c\n"'=1+1",-0.5,"x,y"\n`);
  });
});

describe("a result", () => {
  it("never holds a NaN", () => {
    expect(() => jsonText({ fit: { omega: NaN } })).toThrow(/no finite number for "omega"/);
  });

  it.each([
    ["{", /not JSON/],
    ["[1]", /not a galmodes result/],
    ['{"formatVersion": 2}', /Upgrade galmodes/],
  ])("cannot be %s", (text, message) => {
    expect(() => parseResult(text, "result.json")).toThrow(message);
  });
});

describe("a result folder", () => {
  const save = (folder, seed, files, force = false) =>
    claimResultFolder(folder, { supersedes: (stored) => stored.inputs.seed === seed, force }).save(
      resultHeader("simulate", { seed }),
      files,
    );

  it("takes the same result again, and another only by force, which leaves no stale file", () => {
    const folder = scratchFolder();
    save(folder, "a", { "old.csv": "1" });
    save(folder, "a", { "old.csv": "1" });
    expect(() => save(folder, "b", {})).toThrow(/different result, of: galmodes simulate --seed a/);
    save(folder, "b", { "new.csv": "2" }, true);
    expect(readdirSync(folder)).toEqual(["new.csv", "result.json"]);
    expect(readResult(folder).inputs).toEqual({ seed: "b" });
  });

  it("spares a file of the user's own", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "report.html"), "mine");
    expect(() => save(folder, "a", { "report.html": "ours" })).toThrow(/in the way/);
    expect(readFileSync(join(folder, "report.html"), "utf8")).toBe("mine");
  });

  it("refuses before the work a file that is known to be in the way", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "report.html"), "mine");
    const claim = { supersedes: () => true, force: false, expected: ["report.html"] };
    expect(() => claimResultFolder(folder, claim)).toThrow(/in the way/);
  });

  it("spares a result that arrived during the work", () => {
    const folder = scratchFolder();
    const slow = claimResultFolder(folder, { supersedes: () => false, force: false });
    save(folder, "quick", {});
    expect(() => slow.save(resultHeader("simulate", { seed: "slow" }), {})).toThrow(/different result/);
    expect(readResult(folder).inputs).toEqual({ seed: "quick" });
  });

  it("keeps the old file when a write fails half way", () => {
    const folder = scratchFolder();
    writeAtomically(join(folder, "state"), "old");
    function* untilDiskIsFull() {
      yield "new";
      throw Object.assign(new Error(), { code: "ENOSPC" });
    }
    expect(() => writeAtomically(join(folder, "state"), untilDiskIsFull())).toThrow(/the disk is full/);
    expect(readdirSync(folder)).toEqual(["state"]);
    expect(readFileSync(join(folder, "state"), "utf8")).toBe("old");
  });
});
