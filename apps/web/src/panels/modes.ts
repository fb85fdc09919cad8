import { massPerturbationFigure, spectrumFigure } from "@galmodes/plots";
import { byId } from "../dom.ts";
import type { Session } from "../session.ts";
import { queryOf } from "../state/address.ts";
import type { Store } from "../state/store.ts";
import { DEFAULT_VIEW } from "../state/view.ts";
import { PlotSlot } from "./plot-slot.ts";

/** The spectrum, in which each mode is a link to its own run, and the M₁(r) of the mode that is running. */
export class ModesPanel {
  readonly #spectrum = new PlotSlot("spectrum");
  readonly #shape = new PlotSlot("shape");

  constructor(store: Store) {
    byId("spectrum").addEventListener("click", (event) => {
      const link = (event.target as Element).closest<SVGAElement>("a");
      const start = link && (new URLSearchParams(link.href.baseVal).get("start") ?? DEFAULT_VIEW.start);
      if (!start || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      store.update({ start });
    });
  }

  show({ solved, result, choice, mode, failure }: Session): void {
    // The last spectrum stays while the next is solved, and with it the keyboard's place.
    if (!solved && failure === undefined) return;
    const linkOf = (start: string): string => queryOf({ ...DEFAULT_VIEW, ...choice, start });
    this.#spectrum.show(
      () => solved && spectrumFigure({ ...solved, gapModes: result?.gapModes, chosen: choice.start, linkOf }),
    );
    byId("shape-section").hidden = !mode;
    byId("shape-title").textContent = `Change of the enclosed mass in ${choice.start}`;
    this.#shape.show(() => mode && massPerturbationFigure([mode]));
  }
}
