import { integrate } from "@galmodes/numerics";
import type { Caveat, TableSpec } from "../model.ts";
import { HIGH_CONCENTRATION } from "./centre.ts";
import { densityOf, inLengthUnit } from "./curve.ts";
import { median } from "./noise.ts";
import { rounded } from "./profile.ts";
import type { Traced } from "./shape.ts";
import { predictions } from "./smoother.ts";

/** What became of a table. */
export interface Outcome {
  readonly traced: Traced;
  readonly spec: TableSpec;
  readonly outerRadius: number;
  readonly concentration: number;
  readonly askedRadius?: number;
}

/** A centre is not known from the table if it is this far above the first row or, with no ρ(0) given, that row is this steep. */
const UNRESOLVED = { rise: 1.8, slope: 0.3 };

const ISOTROPY =
  "Isotropy is assumed: f(E) comes from the density by Eddington's formula. An anisotropic model of the same density has other modes.";

function percent(share: number): string {
  return `${rounded(100 * share, 2)} %`;
}

function aboutCentre({ traced: { data, centre }, spec, outerRadius }: Outcome): string | undefined {
  const curveAt = densityOf(spec.curve, spec.softening);
  if (centre.cuspSlope !== undefined) {
    const massWithin = (r: number): number => integrate((x) => x * x * curveAt(x)[0], 0, r);
    const [radius, share] = [
      rounded(spec.softening * outerRadius, 3),
      percent(massWithin(spec.softening) / massWithin(1)),
    ];
    return `The centre is a cusp, ρ ∝ r^−${rounded(Math.abs(centre.cuspSlope), 2)}, which the solvers cannot resolve. It is rounded off within r = ${radius}, which holds ${share} of the mass. Results are for that cored model, and none counts as converged.`;
  }
  const [innermost, next] = data.samples;
  const first = (innermost.inner || innermost.outer || next.inner) / outerRadius;
  const [density, slope] = curveAt(first);
  const rise = curveAt(0)[0] / density;
  const isSteep = innermost.inner > 0 && -2 * first * first * slope > UNRESOLVED.slope * density;
  if (!centre.isGuessed && !isSteep && rise < UNRESOLVED.rise) return undefined;
  return `The table does not resolve the centre, which may be a cusp: the fitted density rises by ${percent(rise - 1)} inside r = ${rounded(first * outerRadius, 3)}. No result counts as converged. Add rows at smaller radii.`;
}

function aboutTruncation({ spec, outerRadius, concentration, askedRadius = 0 }: Outcome): string | undefined {
  const curveAt = densityOf(spec.curve, spec.softening);
  const floor = curveAt(1)[0];
  if (floor === 0) {
    if (askedRadius < 1.001 * outerRadius) return undefined;
    return `The model ends by itself at r = ${rounded(outerRadius)}, so the radius ${rounded(askedRadius)} changes nothing.`;
  }
  const lowering = floor / (curveAt(0)[0] - floor);
  const lost = percent(lowering / (lowering + 1 / concentration));
  return `The model is truncated at r = ${rounded(outerRadius)}. Its density is lowered by ${rounded(floor / curveAt(0)[0], 2)} of the central value, to vanish there, which removes ${lost} of the mass within.`;
}

function aboutSmoothing({ traced, spec, outerRadius }: Outcome): string | undefined {
  const samples = traced.data.samples.filter(({ r }) => r <= outerRadius);
  const residuals = predictions(samples, inLengthUnit(spec.curve, 1 / outerRadius)).map((y, i) =>
    Math.max(0, Math.abs(y - samples[i].logDensity) - 3 * samples[i].rounding),
  );
  const [typical, worst] = [median(residuals) / 0.6745, Math.max(...residuals)];
  if (typical < 1e-3 && worst < 1e-2) return undefined;
  const scatter = typical < 1e-3 ? "" : ` by ${percent(typical)} as a rule, and`;
  const place = rounded(samples[residuals.indexOf(worst)].r, 3);
  return `The table is smoothed. Its density departs from the fitted curve${scatter} by ${percent(worst)} at most, at r = ${place}. The errors of a result do not include this.`;
}

function aboutConcentration({ concentration }: Outcome): string | undefined {
  if (concentration <= HIGH_CONCENTRATION) return undefined;
  return `At C = ${rounded(concentration, 2)} the centre is nearly a cusp: runs are slow, and few modes will converge. A smaller --radius lowers C.`;
}

export function caveatsOf(outcome: Outcome): Caveat[] {
  const messages: [Caveat["kind"], string | undefined][] = [
    ["isotropy", ISOTROPY],
    ["cusp", aboutCentre(outcome)],
    ["truncation", aboutTruncation(outcome)],
    ["smoothing", aboutSmoothing(outcome)],
    ["concentration", aboutConcentration(outcome)],
  ];
  return messages.flatMap(([kind, message]) => (message === undefined ? [] : [{ kind, message }]));
}
