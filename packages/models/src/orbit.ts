import { findPositiveRoot } from "@galmodes/numerics";
import { anisotropyOf, gravitationalConstantOf, hasEdge, type Model } from "./model.ts";
import { Motion, type Pace, type RadialPath } from "./orbit-motion.ts";
import { coreRadius, kineticEnergyOf, totalMass } from "./structure.ts";

export class Orbit extends Motion {
  /** ℰ, the binding energy. */
  readonly energy: number;
  readonly angularMomentum: number;
  readonly pericentre: number;
  readonly apocentre: number;

  constructor(path: RadialPath, pace: Pace, { energy, outer }: { energy: number; outer: number }) {
    super(path, pace);
    this.energy = energy;
    this.angularMomentum = pace.angularMomentum;
    this.pericentre = Math.sqrt(path.inner);
    this.apocentre = Math.sqrt(outer);
  }
}

/** The orbits of one Q = ℰ − L²/2r_a², which is their binding energy unless the model is of Osipkov and Merritt's kind. */
export interface EnergyShell {
  readonly circularRadius: number;
  /** The greatest L in the shell. */
  readonly circularAngularMomentum: number;
  /** The orbit with L = circularity × the circular orbit's L. */
  readonly orbit: (circularity: number) => Orbit;
}

/** Below this relative excursion in r² the radial velocity is mostly round-off, and the epicycle is exact enough. */
const EPICYCLE_LIMIT = 1e-4;
/** In a cusp the anomaly follows ln r down to this fraction of the orbit's size, or of the cusp's if that is less. */
const CUSP_SOFTENING = 1e-3;
/** The shells are kept this fraction of Ψ(0) away from an infinite orbit, and from the point of a cusp. */
const MARGIN = { outer: 1e-14, inner: 1e-15, innerWithoutRise: 1e-7 };

/** κ, the radial frequency of a nearly circular orbit. */
export function epicycleFrequency(model: Model, r: number): number {
  return Math.sqrt(model.gravity(r) + 4 * Math.PI * gravitationalConstantOf(model) * model.density(r));
}

/**
 * The orbits of a model, by Q. The radial motion is followed in a = r², where b² = 2a(Ψ − ℰ) − L² is smooth even through a
 * core, and the anomaly is defined by ln(a + r_core²) = mean − swing · cos η.
 */
export function energyShells(model: Model): (q: number) => EnergyShell {
  const { inverseSquareRadius } = anisotropyOf(model);
  const isCusp = model.cuspSlope !== undefined;
  const modelCore = coreRadius(model) ** 2;
  const central = model.potential(0);
  const attraction = gravitationalConstantOf(model) * totalMass(model);
  const least = hasEdge(model) ? 0 : MARGIN.outer * central;
  const most = central * (1 - (!isCusp ? 0 : model.potentialRise ? MARGIN.inner : MARGIN.innerWithoutRise));

  return (asked) => {
    const q = Math.max(least, Math.min(most, asked));
    const kineticAt = kineticEnergyOf(model, q, central - q);
    const kinetic = (a: number): number => kineticAt(Math.sqrt(a));
    const stretch = (a: number): number => 1 + a * inverseSquareRadius;
    const furthest = hasEdge(model) ? 1 : ((2 * attraction) / q) ** 2;
    const imbalance = (a: number): number => 2 * kinetic(a) - a * stretch(a) * model.gravity(Math.sqrt(a));
    const circular = kinetic(0) <= 0 ? 0 : findPositiveRoot(imbalance, 0, furthest);
    const circularRadius = Math.sqrt(circular);
    const circularFrequency = Math.sqrt(model.gravity(circularRadius));
    const circularAngularMomentum = circular * circularFrequency;
    const kappa = epicycleFrequency(model, circularRadius);
    const core = isCusp ? CUSP_SOFTENING ** 2 * Math.min(circular, modelCore) : modelCore;

    const orbit = (circularity: number): Orbit => {
      const angularMomentum = circularity * circularAngularMomentum;
      const bSquared = (a: number): number => 2 * a * kinetic(a) - angularMomentum ** 2 * stretch(a);
      const excursion = (2 * circularAngularMomentum * Math.sqrt((1 - circularity ** 2) * stretch(circular))) / kappa;
      const epicyclic = excursion < EPICYCLE_LIMIT * (circular + core);
      const turningPoints = (): [inner: number, outer: number] => {
        // In a harmonic core the product of the turning points is fixed by L, which keeps a small pericentre exact.
        if (epicyclic) return [(circularity * circular) ** 2 / (circular + excursion || 1), circular + excursion];
        return [
          circularity === 0 ? 0 : findPositiveRoot(bSquared, 0, circular),
          bSquared(furthest) >= 0 ? furthest : findPositiveRoot(bSquared, circular, furthest),
        ];
      };
      const [inner, outer] = turningPoints();
      const path: RadialPath = { inner, core, swing: Math.log1p(Math.max(0, outer - inner) / (inner + core)) / 2 };
      const timeSlope = (a: number, sin: number, cos: number): number =>
        epicyclic
          ? (1 - (path.swing / 2) * cos) / kappa
          : ((a + core) * path.swing * sin) / (2 * Math.sqrt(bSquared(a)));
      // A tiny orbit in a core is an ellipse, whose turning is known better than its own round-off could give it.
      const knownTurning = epicyclic && excursion >= 1e-2 * circular ? circularFrequency / kappa : undefined;
      const energy = q + (angularMomentum ** 2 * inverseSquareRadius) / 2;
      return new Orbit(path, { timeSlope, angularMomentum, knownTurning }, { energy, outer });
    };
    return { circularRadius, circularAngularMomentum, orbit };
  };
}
