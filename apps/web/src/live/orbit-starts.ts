import { type Displacement, displacementAt, energyShells, type Model, type Orbit } from "@galmodes/models";
import { findRoot, linspace } from "@galmodes/numerics";
import { resonanceOf } from "./resonance.ts";

/** x, y, vx, vy in the plane of an orbit. */
export type PhasePoint = readonly [x: number, y: number, vx: number, vy: number];

/** A single orbit at t = 0. */
export interface OrbitStart {
  readonly point: PhasePoint;
  /** Δx and Δv */
  readonly shift: PhasePoint;
  /** ℰ / Ψ(0) */
  readonly energy: number;
  /** L over that of the circular orbit. */
  readonly circularity: number;
  readonly frequency: number;
  readonly apocentre: number;
}

export interface Perturbation {
  readonly model: Model;
  readonly displacement: Displacement;
  /** V₁′(r) at t = 0. */
  readonly field: (r: number) => number;
}

/** Eccentric enough to feel the mode, and round enough for a clear rosette. */
const PAIR_CIRCULARITY = 0.5;
const ANOMALIES = Array.from({ length: 64 }, (_, j) => (Math.PI * (j + 0.5)) / 64);

function omegaOf({ displacement }: Perturbation): number {
  return (2 * Math.PI) / displacement.period;
}

/** bₙ in V₁′v_r = Σ bₙ sin nθ. At resonance a star that starts at θ₀ gains energy at the mean rate −½ bₙ sin nθ₀. */
function coupling({ field }: Perturbation, orbit: Orbit, harmonic: number): number {
  const terms = ANOMALIES.map(orbit.atAnomaly).map(
    ({ r, b, angle, angleSlope }) => field(r) * (b / r) * Math.sin(harmonic * angle) * angleSlope,
  );
  return (2 / ANOMALIES.length) * terms.reduce((sum, term) => sum + term);
}

/** The orbit through a point of phase space. */
export function startThrough({ model, displacement }: Perturbation, point: PhasePoint): OrbitStart {
  const [x, y, vx, vy] = point;
  const energy = Math.max(0, model.potential(Math.min(1, Math.hypot(x, y))) - (vx * vx + vy * vy) / 2);
  const shell = energyShells(model)(energy);
  const circularity = Math.min(1, Math.abs(x * vy - y * vx) / shell.circularAngularMomentum);
  const { frequency, apocentre } = shell.orbit(circularity);
  const { dx, dv } = displacementAt(displacement, [x, y, 0], [vx, vy, 0]);
  const shift = [dx[0], dx[1], dv[0], dv[1]] as const;
  return { point, shift, energy: energy / model.potential(0), circularity, frequency, apocentre };
}

/** The star of this orbit that is in the best phase to take energy from the mode. */
function gainingStart(perturbation: Perturbation, orbit: Orbit): OrbitStart {
  const { harmonic } = resonanceOf(orbit.frequency, omegaOf(perturbation));
  const quarter = Math.PI / (2 * harmonic);
  const { r, b } = orbit.atAngle(coupling(perturbation, orbit, harmonic) < 0 ? quarter : 2 * Math.PI - quarter);
  return startThrough(perturbation, [r, 0, b / r, orbit.angularMomentum / r]);
}

export function startOn(
  perturbation: Perturbation,
  { energy, circularity }: Pick<OrbitStart, "energy" | "circularity">,
): OrbitStart {
  const { model } = perturbation;
  return gainingStart(perturbation, energyShells(model)(energy * model.potential(0)).orbit(circularity));
}

/**
 * The resonant orbit that the mode drives hardest, and an orbit far from any resonance.
 * Where no orbit resonates, the first is the one that comes nearest.
 */
export function resonantPair(perturbation: Perturbation): [OrbitStart, OrbitStart] {
  const { model } = perturbation;
  const omega = omegaOf(perturbation);
  const shellAt = energyShells(model);
  const orbitAt = (depth: number): Orbit => shellAt(depth * model.potential(0)).orbit(PAIR_CIRCULARITY);
  const [shallowest, deepest] = [1e-4, 0.98];
  const ends = [shallowest, deepest].map(orbitAt);
  const detuning = ({ frequency }: Orbit): number => resonanceOf(frequency, omega).detuning;
  const best = (orbits: Orbit[], merit: (orbit: Orbit) => number): Orbit =>
    orbits.reduce((leader, orbit) => (merit(orbit) > merit(leader) ? orbit : leader));

  const lowest = Math.ceil(omega / ends[1].frequency);
  const resonant = [lowest, lowest + 1, lowest + 2]
    .filter((harmonic) => omega / harmonic > ends[0].frequency)
    .map((harmonic) => orbitAt(findRoot((depth) => harmonic * orbitAt(depth).frequency - omega, shallowest, deepest)));
  const drive = (orbit: Orbit): number => Math.abs(coupling(perturbation, orbit, Math.round(omega / orbit.frequency)));
  const near = resonant.length > 0 ? best(resonant, drive) : best(ends, (orbit) => -detuning(orbit));
  const far = best(linspace(0.05, 0.7, 27).map(orbitAt), detuning);
  return [gainingStart(perturbation, near), gainingStart(perturbation, far)];
}
