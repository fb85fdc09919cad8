/** Density or enclosed mass against rising radius, in any units. */
export interface Profile {
  readonly quantity: "density" | "mass";
  readonly radius: readonly number[];
  readonly values: readonly number[];
}

export const LEAST_PROFILE_ROWS = 10;

/** Relative to its neighbour, what is left of a zero or of a constant after round-off. */
export const ROUND_OFF = 1e-7;

function rowFault({ quantity, radius, values }: Profile, i: number): string | undefined {
  const [r, value] = [radius[i], values[i]];
  if (!(r >= 0)) return `the radius ${r} is negative. Give radii, not their logarithms.`;
  if (r > 1e50 || (r > 0 && r < 1e-50)) return `the radius ${r} is out of range. Use units in which it is nearer 1.`;
  if (r <= radius[i - 1]) return `the radius ${r} does not rise from ${radius[i - 1]}. Sort the rows.`;
  if (r === 0 && value === Infinity && quantity === "density") return undefined;
  if (!(value < 1e100)) return `the ${quantity} ${value} is out of range. Use units in which it is nearer 1.`;
  if (value < 0 && !(-value < ROUND_OFF * Math.abs(values[i - 1]))) {
    return `the ${quantity} ${value} is negative. Correct it, or remove the row.`;
  }
  if (quantity === "density") return undefined;
  if (r === 0 && value > 0) return `the mass at r = 0 is ${value}, but a central point mass cannot be modelled.`;
  if (value < values[i - 1] * (1 - ROUND_OFF)) {
    return `the enclosed mass falls from ${values[i - 1]} to ${value}. It must be the mass within r, not that of a shell.`;
  }
  return undefined;
}

/** The first row, counted from 0, that cannot belong to a profile. */
export function profileFault(profile: Profile): { row: number; cause: string } | undefined {
  for (let row = 0; row < profile.radius.length; row++) {
    const cause = rowFault(profile, row);
    if (cause) return { row, cause };
  }
  return undefined;
}

/** A number as it stands in a message. */
export function rounded(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  return short >= 1e6 || short < 1e-4 ? short.toExponential().replace("e+", "e").replace(/^0e0$/, "0") : String(short);
}
