import { continuumOf, type Model } from "@galmodes/models";
import { findRoot } from "@galmodes/numerics";
import { CholeskyDecomposition, EigenvalueDecomposition, inverse } from "ml-matrix";
import { type OrbitResolution, type OrbitTable, tabulateOrbits } from "./orbits.ts";
import { responseMatrix } from "./response-matrix.ts";
import { unpack } from "./symmetric.ts";

/** An undamped mode below the continuum. */
export interface GapMode {
  readonly omega: number;
  /** The change in ω at the last refinement. */
  readonly omegaError: number;
}

const TOLERANCE = 5e-6;
const CLEARANCE = 5e-3;

/** Each also says how closely its energies crowd towards the edge, and so how near the continuum it can look. */
const LADDER: readonly (OrbitResolution & { edgeScale: number; closest: number })[] = [
  { basisSize: 10, energies: 24, angularMomenta: 6, harmonics: 6, edgeScale: 0.1, closest: 1e-3 },
  { basisSize: 13, energies: 32, angularMomenta: 8, harmonics: 9, edgeScale: 0.03, closest: 1e-4 },
  { basisSize: 17, energies: 48, angularMomenta: 13, harmonics: 12, edgeScale: 0.01, closest: 2e-5 },
  { basisSize: 21, energies: 64, angularMomenta: 18, harmonics: 15, edgeScale: 3e-3, closest: 3e-6 },
  { basisSize: 27, energies: 88, angularMomenta: 26, harmonics: 20, edgeScale: 1e-3, closest: 1e-6 },
];

/** An eigenvalue this close to 1 just below the edge may still reach 1 before the edge. */
const MARGINAL = 0.003;

/**
 * The roots of det(H − M(ω)) between zero and the continuum, rising. The lowest is refined to `TOLERANCE`. Where f does
 * not vanish at the edge more can crowd towards the continuum; those within the fraction `CLEARANCE` of it are left out.
 */
export function gapModesOf(model: Model): GapMode[] {
  const edge = continuumOf(model).lower;
  const standsClear = ({ omega }: GapMode): boolean => omega < edge * (1 - CLEARANCE);
  let modes: GapMode[] = [];
  for (const [level, resolution] of LADDER.entries()) {
    const table = tabulateOrbits(model, resolution, resolution.edgeScale);
    const { roots, nextEigenvalue } = rootsBelow(table, edge, resolution.closest);
    const coarse = modes;
    modes = roots.map((omega, k) => ({ omega, omegaError: Math.abs(omega - (coarse.at(k)?.omega ?? edge)) }));
    const [lowest, ...others] = modes;
    // Where f does not vanish at the edge M diverges there, so that a mode exists, however near the edge it hides.
    const settled =
      modes.length === 0
        ? model.distribution.edgePower > 0 && nextEigenvalue < 1 - MARGINAL && coarse.length === 0
        : lowest.omegaError < TOLERANCE * edge &&
          others.filter(standsClear).every(({ omega, omegaError }) => omegaError < (edge - omega) / 20);
    if (level > 0 && settled) break;
  }
  return modes.filter((mode, k) => k === 0 || standsClear(mode));
}

/** The roots that lie below the edge by more than the fraction `closest`, and the largest eigenvalue that has none. */
function rootsBelow(table: OrbitTable, edge: number, closest: number): { roots: number[]; nextEigenvalue: number } {
  const { size, gram } = table.basis;
  const responseAt = responseMatrix(table, edge);
  const whiten = inverse(new CholeskyDecomposition(unpack(gram, size)).lowerTriangularMatrix);
  /** The eigenvalues of M against H, falling, at ω = edge · (1 − exp(depth)). */
  const eigenvalues = (depth: number): number[] => {
    const whitened = whiten.mmul(unpack(responseAt(-edge * Math.expm1(depth)), size)).mmul(whiten.transpose());
    return new EigenvalueDecomposition(whitened, { assumeSymmetric: true }).realEigenvalues.reverse();
  };

  const nearest = Math.log(closest);
  const [atRest, atEdge] = [eigenvalues(0), eigenvalues(nearest)];
  // An eigenvalue that is above 1 already at ω = 0 belongs to an instability, not to a mode of the gap.
  const crossing = atEdge.flatMap((value, k) => (value > 1 && atRest[k] < 1 ? [k] : []));
  const roots = crossing.map((k) => {
    // Rounding ends the search before it chases round-off.
    const excess = (depth: number): number => Math.round((eigenvalues(depth)[k] - 1) * 1e10);
    return -edge * Math.expm1(findRoot(excess, nearest, 0));
  });
  return { roots, nextEigenvalue: atEdge.find((value) => value <= 1) ?? 1 };
}
