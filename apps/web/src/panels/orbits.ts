import { type Figure, UNITS } from "@galmodes/plots";
import { byId, freshContext, make } from "../dom.ts";
import type { OrbitStart } from "../live/orbit-starts.ts";
import { resonanceOf } from "../live/resonance.ts";
import type { Tracer } from "../live/tracer.ts";
import { drawRing, drawTrails, ORBIT_STYLES } from "../scene/trails.ts";
import type { Session } from "../session.ts";
import type { Store } from "../state/store.ts";
import { PlotSlot } from "./plot-slot.ts";

/** An orbit this close to resonance keeps in step with the mode for ten periods or more. */
const RESONANT_WITHIN = 0.02;

const NOTES = {
  none: "Click a star, move a slider, or set a resonant orbit beside one that is not.",
  single: "Grey is the unperturbed orbit, colour the perturbed one, and the rungs are the displacement between them.",
  resonant:
    "The resonant star meets the mode in the same phase on every orbit, and gains energy for as long as the mode lasts; " +
    "the other only borrows it. Stars in the opposite phase lose energy, and the balance of the two is Landau damping.",
  inGap:
    "No orbit resonates with this frequency, so every star only borrows energy and there is no Landau damping. Try a higher mode.",
};

function isResonant({ frequency }: OrbitStart, omega: number): boolean {
  return resonanceOf(frequency, omega).detuning < RESONANT_WITHIN;
}

function namesOf(starts: readonly OrbitStart[], omega: number): string[] {
  const isPair = starts.length > 1;
  return starts.map((start, i) => {
    if (isPair && i === 1) return "Far from resonance";
    return isResonant(start, omega) ? "Resonant" : isPair ? "Nearest to resonance" : "Not resonant";
  });
}

function rosetteOf({ frequency }: OrbitStart, { name, omega }: { name: string; omega: number }): HTMLElement {
  const { harmonic } = resonanceOf(frequency, omega);
  const multiple = harmonic > 1 ? `, ${harmonic}Ω = ${(harmonic * frequency).toPrecision(3)}` : "";
  const frequencies = [`orbit Ω = ${frequency.toPrecision(3)}${multiple}`, `mode ω = ${omega.toPrecision(3)}`];
  const canvas = Object.assign(make("canvas"), { role: "img", ariaLabel: `${name}: the orbit seen face on` });
  return make("figure", canvas, make("figcaption", make("b", name), ...frequencies.map((text) => make("span", text))));
}

function gainFigure(tracers: readonly Tracer[], { names, until }: { names: string[]; until: number }): Figure {
  const lines = tracers.map(
    ({ gain }, i) =>
      ({ kind: "line", x: gain.t, y: gain.value, label: names[i], style: ORBIT_STYLES[i], dashed: i > 0 }) as const,
  );
  const x = { label: "time t", unit: UNITS.time, domain: [0, until] } as const;
  const y = { label: "δE / ε", unit: UNITS.energy };
  return {
    name: "gain",
    title: "Energy gained from the mode",
    panels: [{ x, y, height: 0.65, layers: [{ kind: "rule", axis: "y", at: 0 }, ...lines] }],
  };
}

/** The followed orbits face on, and the energy that each takes from the mode. */
export class OrbitsPanel {
  readonly #plot = new PlotSlot("energy-plot");
  readonly #sliders = ["energy", "circularity"].map(byId<HTMLInputElement>);
  #names: string[] = [];

  constructor(store: Store) {
    const [energy, circularity] = this.#sliders;
    for (const slider of this.#sliders) {
      slider.addEventListener("input", () => {
        store.update({ orbit: { energy: energy.valueAsNumber, circularity: circularity.valueAsNumber } });
      });
    }
    byId("pair").addEventListener("click", () =>
      store.update({ orbit: store.view.orbit === "pair" ? undefined : "pair" }),
    );
    byId("clear").addEventListener("click", () => {
      store.update({ orbit: undefined });
      byId("pair").focus();
    });
    store.watch(
      ({ orbit }) => orbit,
      ({ orbit }) => {
        byId("pair").ariaPressed = String(orbit === "pair");
        byId("clear").hidden = orbit === undefined;
        this.#setSliders(typeof orbit === "object" && "energy" in orbit ? orbit : undefined);
      },
    );
  }

  show({ picked, playback }: Session): void {
    const starts = picked?.starts ?? [];
    const omega = (2 * Math.PI) / (playback?.stage.displacement.period ?? 1);
    this.#names = namesOf(starts, omega);
    byId("rosettes").replaceChildren(...starts.map((start, i) => rosetteOf(start, { name: this.#names[i], omega })));
    const note =
      starts.length < 2 ? (starts[0] ? "single" : "none") : isResonant(starts[0], omega) ? "resonant" : "inGap";
    byId("orbit-note").textContent = NOTES[note];
    if (picked && (picked.pick === "pair" || "star" in picked.pick)) this.#setSliders(starts[0]);
    if (starts.length === 0) this.#plot.show(undefined);
    // Only where the panels scroll beside the scene; on a phone this would take the scene away.
    const isStar = typeof picked?.pick === "object" && "star" in picked.pick;
    const scrolls = byId("panels").scrollHeight > byId("panels").clientHeight;
    if (isStar && scrolls) byId("rosettes").scrollIntoView({ block: "nearest" });
  }

  drawRosettes(tracers: readonly Tracer[], amplitude: number): void {
    byId("rosettes")
      .querySelectorAll("canvas")
      .forEach((canvas, index) => {
        const context = freshContext(canvas);
        if (!context || !tracers[index]) return;
        const middle = canvas.clientWidth / 2;
        const scale = middle / (tracers[index].start.apocentre * (1.12 + 2 * amplitude));
        drawRing(context, scale);
        drawTrails(context, tracers[index], { index, project: (x, y) => [middle + scale * x, middle - scale * y] });
      });
  }

  plotGains(tracers: readonly Tracer[], until: number): void {
    if (tracers.length > 0) this.#plot.show(() => gainFigure(tracers, { names: this.#names, until }));
  }

  #setSliders(orbit: Pick<OrbitStart, "energy" | "circularity"> | undefined): void {
    const [energy, circularity] = this.#sliders;
    if (orbit) [energy.value, circularity.value] = [orbit.energy, orbit.circularity].map(String);
    byId("energy-value").textContent = `${energy.valueAsNumber.toFixed(2)} of Ψ(0)`;
    byId("circularity-value").textContent = `${circularity.valueAsNumber.toFixed(2)} of circular`;
  }
}
