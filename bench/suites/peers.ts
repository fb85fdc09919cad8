// The time to get the period of one gap mode to 1e-3. Each method climbs a ladder of sizes until both its
// distance from the true period and the error that it states are below that, and only the last rung is charged to it.
//
// galmodes starts from the model's name alone, and is charged for building the model. Each peer is given, free, Sobol
// particles that galmodes has already displaced in the exact mode, the softening, step and length that `export`
// advises, and the fit of its snapshots. No start-up of Node or Python is charged. All times are the processor's.
//
// The peers were compiled beforehand, while JavaScript is compiled as it runs. So galmodes is timed both for the first model
// in a process, which pays for that, and for each later one, which does not.
import { HIGHEST_ORDER } from "@galmodes/matrix";
import { modelFromName } from "@galmodes/models";
import { gapModesOf } from "@galmodes/response";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Figure } from "../figure.ts";
import { type Code, CODES, tripThrough } from "../outside/trip.ts";

const MODEL = "truncated-plummer:0.55";
const ACCURACY = 1e-3;
/** For all the rungs of one peer together. */
const LIMIT_SECONDS = Number(process.env.PEER_SECONDS ?? 600);
const PARTICLES = Array.from({ length: 12 }, (_, k) => 512 * 2 ** k);

interface Answer {
  readonly omega: number;
  readonly omegaError: number | null;
}

interface Rung {
  readonly size: string;
  readonly seconds: number;
  /** The greater of the true and the stated relative error. */
  readonly error: number;
  /** The time for each model after the first. */
  readonly later?: number;
}

function errorOf(answer: Answer | null, truth: number): number {
  return answer ? Math.max(Math.abs(answer.omega - truth), answer.omegaError ?? Infinity) / truth : Infinity;
}

const OWN_PERIOD = fileURLToPath(new URL("../own-period.js", import.meta.url));

function ownRung(method: string, size: number, title: string, truth: number): Rung {
  const printed = execFileSync(process.execPath, [OWN_PERIOD, MODEL, method, String(size)], { encoding: "utf8" });
  const { answer, first, later } = JSON.parse(printed) as { answer: Answer | null; first: number; later: number };
  return { size: title, seconds: first, later, error: errorOf(answer, truth) };
}

/** The rungs up to the first that is exact enough, or up to the one that the time limit ends. */
async function climb<Size>(sizes: readonly Size[], rungAt: (size: Size) => Rung | Promise<Rung>): Promise<Rung[]> {
  const rungs: Rung[] = [];
  try {
    for (const size of sizes) if (rungs.every(({ error }) => error > ACCURACY)) rungs.push(await rungAt(size));
  } catch (error) {
    if ((error as Error).name !== "AbortError") throw error;
  }
  return rungs;
}

function peerLadder(code: Code, truth: number): Promise<Rung[]> {
  const limit = AbortSignal.timeout(1000 * LIMIT_SECONDS);
  return climb(PARTICLES, async (particles) => {
    const { comparison, seconds } = await tripThrough(
      code,
      `--model ${MODEL} --start G1 --particles ${particles}`,
      limit,
    );
    return { size: `N = ${particles}`, seconds, error: errorOf(comparison.nbody.fit, truth) };
  });
}

function* figuresOf(name: string, rungs: readonly Rung[]): Generator<Figure> {
  const best = rungs.toSorted((one, other) => one.error - other.error).at(0);
  if (!best) {
    yield { name: `${name}: no run ended within`, value: LIMIT_SECONDS, unit: "s" };
    return;
  }
  yield {
    name: `${name}, ${best.size}${best.error > ACCURACY ? ", the best in its time" : ""}`,
    value: best.seconds,
    unit: "s",
  };
  if (best.later !== undefined) yield { name: "  for each later model", value: best.later, unit: "s" };
  yield { name: "  error of the period", value: best.error, unit: "" };
}

export async function* measure(): AsyncGenerator<Figure> {
  const truth = gapModesOf(modelFromName(MODEL))[0].omega;

  const orders = Array.from({ length: HIGHEST_ORDER }, (_, k) => k + 1);
  const own = {
    "matrix method": await climb(orders, (order) => ownRung("matrix", order, `order ${order}`, truth)),
    response: [ownRung("response", 0, "gap mode", truth)],
    "N-body run": await climb(PARTICLES.slice(2), (particles) =>
      ownRung("nbody", particles, `N = ${particles}`, truth),
    ),
  };
  for (const [name, rungs] of Object.entries(own)) yield* figuresOf(`galmodes' ${name}, from the model alone`, rungs);

  const codes = Object.values(CODES);
  const peers = await Promise.all(codes.map((code) => peerLadder(code, truth)));
  for (const [k, { name }] of codes.entries()) yield* figuresOf(`${name}, from the exact mode`, peers[k]);

  // A peer that fell short needs longer than its last run, so that the ratio is then a lower bound.
  const lasts = peers.flatMap((rungs) => rungs.slice(-1));
  const fastest = lasts.toSorted((one, other) => one.seconds - other.seconds).at(0);
  if (!fastest) return;
  const against = `against the faster peer${fastest.error > ACCURACY ? ", at least" : ""}`;
  const exact = Object.values(own)
    .flat()
    .filter(({ error }) => error <= ACCURACY);
  for (const [which, times] of Object.entries({
    "the first model": exact.map(({ seconds }) => seconds),
    "each later model": exact.flatMap(({ later }) => later ?? []),
  })) {
    yield {
      name: `speed for ${which} ${against}`,
      value: fastest.seconds / Math.min(...times),
      unit: "×",
      atLeast: 100,
    };
  }
}
