import type { Signal } from "@galmodes/models";
import type { Simulation } from "@galmodes/nbody";
import { distance, estimate, partsOf, type Ringing, type Window } from "../fit/index.ts";
import type { Checks } from "./checks.ts";
import { mean, scatterOf, standardDeviation, studentFactor } from "./statistics.ts";

/** As a fraction of ω, or of the growth rate. The run and its checks share the model's tables, so they cannot vouch for less. */
const LEAST_ERROR = 1e-5;

/** Independent samples of one size, and that size over the run's. */
interface Ensemble {
  readonly members: readonly Signal[];
  readonly ratio: number;
}

function ensembleOf(main: Simulation, replicas: readonly Simulation[]): Ensemble {
  const ratio = replicas[0].run.particles / main.run.particles;
  return { members: [...(ratio === 1 ? [main] : []), ...replicas].map(({ signal }) => signal), ratio };
}

/**
 * The error of a quantity in a stochastic run, from its values in the replicas and on the lattice.
 * The scatter falls as N^(−1/2), or faster for Sobol points. There is also a bias, which falls as 1/N, because each
 * particle feels its own field. All replicas share it, so only the lattice can show it.
 */
function samplingError(values: readonly number[], onLattice: number, ratio: number): { scatter: number; bias: number } {
  return { scatter: Math.sqrt(ratio) * standardDeviation(values), bias: ratio * (mean(values) - onLattice) };
}

/** One difference can vanish by chance in ω or in γ, but hardly in both, so the two count as two draws of one error. */
function errorFromPair(apart: number): number {
  return (studentFactor(2) * apart) / Math.SQRT2;
}

/** The part of a stochastic run's error in s that its replicas show by themselves. */
export function replicaNoise(main: Simulation, replicas: readonly Simulation[]): number[] {
  const { members, ratio } = ensembleOf(main, replicas);
  return scatterOf(members).map((scatter) => Math.sqrt(ratio) * scatter);
}

/** The error of s at each time. */
export function noiseOf(main: Simulation, { samples, coarse, fine }: Checks<Simulation>): number[] {
  const discretisation = (i: number): number => coarse.signal.value[i] - fine.signal.value[i];
  if (main.run.sampling === "lattice") {
    return main.signal.value.map((s, i) =>
      Math.hypot(discretisation(i), ...samples.map(({ signal }) => s - signal.value[i])),
    );
  }
  const ensemble = ensembleOf(main, samples);
  return replicaNoise(main, samples).map((scatter, i) => {
    if (i >= coarse.signal.value.length) return scatter;
    const values = ensemble.members.map((member) => member.value[i]);
    return Math.hypot(discretisation(i), scatter, samplingError(values, coarse.signal.value[i], ensemble.ratio).bias);
  });
}

/** The errors of ω and γ in a window. Undefined if the runs that show them cannot be fitted there. */
export function errorOf(main: Simulation, checks: Checks<Simulation>, window: Window): Ringing | undefined {
  const own = estimate(main.signal, { window });
  // Plain growth is fitted as such in every run, or one in which noise feigned a slow cycle would swamp the scatter.
  const near = own?.omega === 0 ? own : undefined;
  const fit = (signal: Signal, part = window): Ringing | undefined => estimate(signal, { window: part, near });
  const coarse = fit(checks.coarse.signal);
  const wholeFitOf = (run: Simulation): Ringing | undefined =>
    run === main ? own : run === checks.coarse ? coarse : fit(run.signal);
  /** Plain growth has no ω to serve as the second draw, so the early and the late part of the window give one each. */
  const errorBetween = (one: Simulation, other: Simulation): number | undefined => {
    const distances = (near ? partsOf(window) : [window]).map((part) => {
      const [a, b] = [one, other].map((run) => (near ? fit(run.signal, part) : wholeFitOf(run)));
      return a && b ? distance(a, b) : NaN;
    });
    if (distances.some(Number.isNaN)) return undefined;
    // A coarser run has about twice the errors of the run or more, so their difference needs no widening.
    return other === main ? Math.hypot(...distances) : errorFromPair(Math.hypot(...distances));
  };
  const resolved = errorBetween(checks.coarse, checks.fine);
  if (!own || !coarse || resolved === undefined) return undefined;
  const discretisation = Math.max(resolved, LEAST_ERROR * Math.max(coarse.omega, -coarse.damping));

  if (main.run.sampling === "lattice") {
    if (checks.samples.length === 0) return { omega: discretisation, damping: discretisation };
    const sampled = errorBetween(main, checks.samples[0]);
    if (sampled === undefined) return undefined;
    const error = Math.hypot(discretisation, sampled);
    return { omega: error, damping: error };
  }
  const { members, ratio } = ensembleOf(main, checks.samples);
  const fits = members.flatMap((signal) => fit(signal) ?? []);
  if (fits.length <= members.length / 2) return undefined;
  const errorIn = (part: keyof Ringing): number => {
    const values = fits.map((each) => each[part]);
    const { scatter, bias } = samplingError(values, coarse[part], ratio);
    return Math.hypot(discretisation, studentFactor(fits.length - 1) * scatter, bias);
  };
  return { omega: errorIn("omega"), damping: errorIn("damping") };
}
