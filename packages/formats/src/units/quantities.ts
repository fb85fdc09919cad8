/** IAU 2015 nominal GM☉ in m³/s², the parsec in m, and the Julian year in s. */
const SOLAR_GM = 1.3271244e20;
const PARSEC = 3.085677581491367e16;
const YEAR = 365.25 * 86400;
/** CODATA 2018, in m³/(kg s²). */
const NEWTON_G = 6.6743e-11;

const METRE = 1 / (1000 * PARSEC);
const KILOGRAM = NEWTON_G / SOLAR_GM;
const SECOND = 1 / (1e6 * YEAR);

/** In kpc³/(Msun Myr²). */
export const PHYSICAL_G = (SOLAR_GM * METRE ** 3) / SECOND ** 2;
/** The time unit of kpc and km/s, in Myr. */
export const KPC_PER_KM_S = SECOND / (1000 * METRE);

export type Dimension = "length" | "mass" | "density" | "time";

const LENGTHS = new Map([
  ["pc", 1e-3],
  ["parsec", 1e-3],
  ["kpc", 1],
  ["kiloparsec", 1],
  ["mpc", 1e3],
  ["au", 149_597_870_700 * METRE],
  ["ly", 299_792_458 * YEAR * METRE],
  ["km", 1e3 * METRE],
  ["m", METRE],
  ["cm", 1e-2 * METRE],
]);
const MASSES = new Map([
  ["msun", 1],
  ["kg", KILOGRAM],
  ["g", 1e-3 * KILOGRAM],
]);
const TIMES = new Map([
  ["s", SECOND],
  ["yr", 1e-6],
  ["kyr", 1e-3],
  ["myr", 1],
  ["gyr", 1e3],
  ["kpc/km/s", KPC_PER_KM_S],
]);

function inOneSpelling(text: string): string {
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, "^$&")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\\${}()]/g, "")
    .replaceAll("−", "-")
    .replaceAll("**", "^")
    .replace(/m[ _]?(sun|solar|sol|odot|☉|⊙)|sol(ar)?[ _]?mass(es)?/g, "msun")
    .replace(/^\s*(?:([\d.]+) ?[x×*] ?)?10\^/, (_, mantissa = "1") => `${String(mantissa)}e`)
    .trim();
}

function sizeOfUnit(unit: string, dimension: Dimension): number | undefined {
  if (dimension !== "density") return { length: LENGTHS, mass: MASSES, time: TIMES }[dimension].get(unit);
  const parts = /^(msun|kg|g)(?:[ _]?per[ _]?|[ _./*·]*)([a-z]+)[ _^-]*3$/.exec(unit);
  const length = parts && LENGTHS.get(parts[2]);
  return length ? (MASSES.get(parts[1]) ?? NaN) / length ** 3 : undefined;
}

/** `10kpc`, `1e11 M_sun`, `Msun/pc^3` or `Gyr`, in kpc, Msun and Myr. Undefined if it is no such quantity. */
export function parseQuantity(text: string, dimension: Dimension): number | undefined {
  const parts = /^(\+?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?)?[ _*]*(.*)$/.exec(inOneSpelling(text.slice(0, 80)));
  if (!parts) return undefined;
  const [, factor = "1", unit] = parts;
  const size = Number(factor.replace("d", "e")) * (sizeOfUnit(unit, dimension) ?? NaN);
  return size > 1e-100 && size < 1e100 ? size : undefined;
}
