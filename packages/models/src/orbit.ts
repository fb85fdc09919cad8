import { findRoot } from "@galmodes/numerics";
import type { Model } from "./model.ts";
import { coreRadius } from "./structure.ts";

export interface OrbitPoint {
  readonly r: number;
  /** b = x·v = r v_r */
  readonly b: number;
  /** The radial angle θ, which grows uniformly in time from 0 at pericentre to π at apocentre. */
  readonly angle: number;
  /** dθ/dη */
  readonly angleSlope: number;
}

export interface Orbit {
  readonly energy: number;
  readonly angularMomentum: number;
  /** Ω, the radial frequency. */
  readonly frequency: number;
  readonly pericentre: number;
  readonly apocentre: number;
  /** The point at an anomaly η, which also runs from 0 to π but lingers in the core. Integrate over an orbit in η. */
  readonly atAnomaly: (anomaly: number) => OrbitPoint;
  /** The point at a radial angle from 0 to 2π. */
  readonly atAngle: (angle: number) => OrbitPoint;
}

/** The orbits of one binding energy. */
export interface EnergyShell {
  readonly circularRadius: number;
  readonly circularAngularMomentum: number;
  /** The orbit with L = circularity × the circular orbit's L. */
  readonly orbit: (circularity: number) => Orbit;
}

const NODES = 32;
const anomalies = Float64Array.from({ length: NODES }, (_, j) => (Math.PI * (j + 0.5)) / NODES);
const cosines = Array.from({ length: NODES }, (_, k) => anomalies.map((anomaly) => Math.cos(k * anomaly)));

/** Below this relative excursion in r² the radial velocity is mostly round-off, and the epicycle is exact enough. */
const EPICYCLE_LIMIT = 1e-4;

/** κ, the radial frequency of a nearly circular orbit. */
export function epicycleFrequency(model: Model, r: number): number {
  return Math.sqrt(model.gravity(r) + 4 * model.density(r));
}

/**
 * The orbits of a model, by binding energy. The radial motion is followed in a = r², where b² = 2a(Ψ − ℰ) − L² is smooth
 * even through the centre, and the anomaly is defined by ln(a + r_core²) = mean − swing · cos η.
 */
export function energyShells(model: Model): (energy: number) => EnergyShell {
  const core = coreRadius(model) ** 2;
  return (energy) => {
    const kinetic = (a: number): number => model.potential(Math.sqrt(a)) - energy;
    const circular = kinetic(0) <= 0 ? 0 : findRoot((a) => 2 * kinetic(a) - a * model.gravity(Math.sqrt(a)), 0, 1);
    const circularRadius = Math.sqrt(circular);
    const circularAngularMomentum = circular * Math.sqrt(model.gravity(circularRadius));
    const kappa = epicycleFrequency(model, circularRadius);

    const orbit = (circularity: number): Orbit => {
      const angularMomentum = circularity * circularAngularMomentum;
      const bSquared = (a: number): number => 2 * a * kinetic(a) - angularMomentum ** 2;
      const excursion = (2 * circularAngularMomentum * Math.sqrt(1 - circularity ** 2)) / kappa;
      const epicyclic = excursion < EPICYCLE_LIMIT * (circular + core);
      const outer = epicyclic ? circular + excursion : bSquared(1) >= 0 ? 1 : findRoot(bSquared, circular, 1);
      // In a harmonic core the product of the turning points is fixed by L, which keeps a small pericentre exact.
      const inner = epicyclic ? (circularity * circular) ** 2 / (outer || 1) : findRoot(bSquared, 0, circular);
      const path = { inner, core, swing: Math.log1p((outer - inner) / (inner + core)) / 2 };
      const timeSlopes = anomalies.map((anomaly) => {
        if (epicyclic) return (1 - (path.swing / 2) * Math.cos(anomaly)) / kappa;
        const a = squaredRadius(path, anomaly);
        return ((a + core) * path.swing * Math.sin(anomaly)) / (2 * Math.sqrt(bSquared(a)));
      });
      const turningPoints = { pericentre: Math.sqrt(inner), apocentre: Math.sqrt(outer) };
      return { energy, angularMomentum, ...turningPoints, ...motionAlong(path, timeSlopes) };
    };
    return { circularRadius, circularAngularMomentum, orbit };
  };
}

interface RadialPath {
  readonly inner: number;
  readonly core: number;
  readonly swing: number;
}

function squaredRadius({ inner, core, swing }: RadialPath, anomaly: number): number {
  return inner + (inner + core) * Math.expm1(2 * swing * Math.sin(anomaly / 2) ** 2);
}

/** Turns dt/dη at the nodes into a cosine series, whose integral is Kepler's equation for this orbit. */
function motionAlong(path: RadialPath, timeSlopes: Float64Array): Pick<Orbit, "frequency" | "atAnomaly" | "atAngle"> {
  const frequency = NODES / timeSlopes.reduce((sum, slope) => sum + slope);
  const series = new Float64Array(NODES);
  let terms = 1;
  for (let k = 1; k < NODES; k++) {
    for (let j = 0; j < NODES; j++) series[k] += ((2 * frequency) / NODES) * timeSlopes[j] * cosines[k][j];
    if (Math.abs(series[k]) > 1e-11) terms = k + 1;
  }

  const atAnomaly = (anomaly: number): OrbitPoint => {
    const cos = Math.cos(anomaly);
    const sin = Math.sin(anomaly);
    let angle = anomaly;
    let angleSlope = 1;
    for (let k = 1, cosK = cos, sinK = sin; k < terms; k++) {
      angle += (series[k] * sinK) / k;
      angleSlope += series[k] * cosK;
      const nextCos = cosK * cos - sinK * sin;
      sinK = sinK * cos + cosK * sin;
      cosK = nextCos;
    }
    const a = squaredRadius(path, anomaly);
    return {
      r: Math.sqrt(a),
      b: ((a + path.core) * path.swing * sin * frequency) / (2 * angleSlope),
      angle,
      angleSlope,
    };
  };
  const atAngle = (angle: number): OrbitPoint => {
    // Newton's method, kept inside a bracket because θ(η) is nearly flat in the core of a concentrated model.
    let [low, high, anomaly] = [0, 2 * Math.PI, angle];
    let point = atAnomaly(anomaly);
    for (let iteration = 0; iteration < 60 && Math.abs(point.angle - angle) > 1e-13; iteration++) {
      if (point.angle < angle) low = anomaly;
      else high = anomaly;
      const next = anomaly - (point.angle - angle) / point.angleSlope;
      anomaly = next > low && next < high ? next : (low + high) / 2;
      point = atAnomaly(anomaly);
    }
    return point;
  };
  return { frequency, atAnomaly, atAngle };
}
