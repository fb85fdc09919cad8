import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { PaperStudy } from "@galmodes/experiments/paper";
import { type Figure, secondsOf } from "../figure.ts";

const command = fileURLToPath(new URL("../../dist/galmodes.js", import.meta.url));

export async function* measure(): AsyncGenerator<Figure> {
  const out = mkdtempSync(join(tmpdir(), "galmodes-"));
  try {
    const seconds = await secondsOf(() => execFileSync(process.execPath, [command, "paper", "--out", out]));
    yield { name: "paper --out, the whole command", value: seconds, unit: "s", atMost: 180 };
    const { nbody, fundamentals } = JSON.parse(readFileSync(join(out, "result.json"), "utf8")) as PaperStudy;
    for (const { xc, fit } of nbody) {
      const exact = fundamentals.find((model) => model.xc === xc)?.gapMode;
      const value = fit && exact ? Math.abs(fit.omega - exact) / fit.omegaError : Infinity;
      yield { name: `N-body R1 at x_c = ${xc}, from the exact mode`, value, unit: "σ", atMost: 3 };
    }
  } finally {
    rmSync(out, { recursive: true });
  }
}
