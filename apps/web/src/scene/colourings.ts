import { byId, themeColour } from "../dom.ts";
import type { Look } from "../state/view.ts";
import type { Stage } from "../workers/protocol.ts";

interface Colouring {
  readonly title: string;
  readonly low: string;
  readonly high: string;
  /** From 0 to 1, for a star that is now where ξ/r is `stretch`. */
  readonly tint: (stage: Stage, star: number, stretch: number) => number;
}

const WIDEST_DETUNING = 0.2;

export const COLOURING: Readonly<Record<Look["colour"], Colouring>> = {
  displacement: {
    title: "Mean radial displacement, ξ/r",
    low: "inward",
    high: "outward",
    tint: ({ stretchScale }, _, stretch) => 0.5 + 0.5 * Math.tanh((1.6 * stretch) / stretchScale),
  },
  energy: {
    title: "Binding energy",
    low: "0, the edge",
    high: "Ψ(0), the centre",
    tint: ({ energies }, star) => Math.sqrt(Math.max(0, energies[star])),
  },
  resonance: {
    title: "Nearness of nΩ to ω",
    low: `${100 * WIDEST_DETUNING} % off`,
    high: "resonant",
    tint: ({ detunings }, star) => Math.max(0, 1 - detunings[star] / WIDEST_DETUNING) ** 2,
  },
};

function stopsOf(colour: Look["colour"]): string[] {
  return ["low", "mid", "high"].map((stop) => `${colour}-${stop}`);
}

export function rampOf(colour: Look["colour"]): string[] {
  return stopsOf(colour).map(themeColour);
}

export function showLegend(colour: Look["colour"]): void {
  for (const part of ["title", "low", "high"] as const) byId(`legend-${part}`).textContent = COLOURING[colour][part];
  const stops = stopsOf(colour).map((name) => `var(--${name})`);
  byId("legend-ramp").style.background = `linear-gradient(to right, ${stops.join(", ")})`;
}
