import type { Continuum } from "@galmodes/models";
import type { Figure, Layer } from "../figure.ts";
import { UNITS } from "../units.ts";

interface SpectralLine {
  readonly label: string;
  readonly omega: number;
  readonly overlap: number | null;
  readonly status: string;
}

export interface Spectrum {
  readonly continuum: Continuum;
  readonly modes: readonly SpectralLine[];
  readonly gapModes?: readonly { readonly omega: number }[];
  /** The label of the mode to single out. */
  readonly chosen?: string;
  /** Where a click on a mode leads, on a page. */
  readonly linkOf?: (label: string) => string;
}

const MOST_BANDS = 100;

/** The ranges of nΩ that begin below `limit`, joined where they overlap. A model with a nearly even density has gaps between them. */
function harmonicBands({ lower, upper }: Continuum, limit: number): [number, number][] {
  const bands: [number, number][] = [];
  for (let n = 1; n <= MOST_BANDS && n * lower < limit; n++) {
    if ((n + 1) * lower <= n * upper) return [...bands, [n * lower, Infinity]];
    bands.push([n * lower, n * upper]);
  }
  return bands;
}

export function spectrumFigure({ continuum, modes, gapModes = [], chosen, linkOf }: Spectrum): Figure {
  const frequencies = [continuum.lower, continuum.upper, ...[...modes, ...gapModes].map(({ omega }) => omega)];
  const domain = [Math.min(...frequencies) / 1.25, Math.max(...frequencies) * 1.12] as const;
  const pointsOf = (
    group: readonly SpectralLine[],
    look: { label?: string; hollow: boolean; style: number },
  ): Layer[] =>
    group.length === 0
      ? []
      : [
          {
            kind: "points",
            x: group.map(({ omega }) => omega),
            y: group.map(({ overlap }) => overlap ?? 0),
            names: group.map(({ label }) => label),
            links: linkOf && group.map(({ label }) => linkOf(label)),
            ...look,
          },
        ];
  const converged = modes.filter(({ status }) => status === "converged");
  const others = modes.filter(({ status }) => status !== "converged");
  const layers: Layer[] = [
    ...harmonicBands(continuum, domain[1]).map(
      ([from, to]) => ({ kind: "span", axis: "x", from, to, label: "continuum" }) as const,
    ),
    ...gapModes.map(
      ({ omega }) => ({ kind: "rule", axis: "x", at: omega, style: 1, label: "exact gap mode" }) as const,
    ),
    ...pointsOf(converged, { label: "converged", hollow: false, style: 0 }),
    ...pointsOf(others, { label: "unconverged", hollow: true, style: 0 }),
    ...modes
      .filter(({ label }) => label === chosen)
      .map(
        ({ omega, overlap }) => ({ kind: "points", x: [omega], y: [overlap ?? 0], label: "start", style: 4 }) as const,
      ),
  ];
  return {
    name: "spectrum",
    title: "The spectrum",
    caption:
      "The matrix method's frequencies, each with its overlap with the order below (drawn at 0 where there is none). " +
      "In the shaded continuum some orbits resonate with a mode, and can damp it.",
    panels: [
      {
        x: { label: "frequency ω", unit: UNITS.frequency, log: true, domain },
        y: { label: "overlap", domain: [-0.08, 1.25], ticks: [0, 0.5, 1] },
        height: 0.7,
        layers,
      },
    ],
  };
}
