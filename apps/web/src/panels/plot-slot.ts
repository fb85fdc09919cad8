import { type Figure, renderFigure } from "@galmodes/plots";
import { byId } from "../dom.ts";

/** A place on the page for a figure. It is drawn in a task of its own, and again when its width changes. */
export class PlotSlot {
  readonly #element: HTMLElement;
  #figure?: () => Figure | undefined;
  #due = false;
  #width = 0;

  constructor(id: string) {
    this.#element = byId(id);
    new ResizeObserver(() => {
      if (this.#element.clientWidth !== this.#width) this.show(this.#figure);
    }).observe(this.#element);
  }

  show(figure: (() => Figure | undefined) | undefined): void {
    this.#figure = figure;
    if (!this.#due) setTimeout(() => this.#draw());
    this.#due = true;
  }

  /** The box of the first panel's frame, within the slot. */
  get frame(): DOMRect | undefined {
    const box = this.#element.querySelector('[aria-label="frame"]')?.getBoundingClientRect();
    const { x, y } = this.#element.getBoundingClientRect();
    return box && new DOMRect(box.x - x, box.y - y, box.width, box.height);
  }

  #draw(): void {
    this.#due = false;
    const width = (this.#width = this.#element.clientWidth);
    const figure = width > 0 ? this.#figure?.() : undefined;
    const focused = this.#element.querySelector("a:focus > *")?.ariaLabel;
    this.#element.querySelector("svg")?.remove();
    if (!figure) return;
    this.#element.prepend(renderFigure(figure, { document, width, medium: "page" }));
    for (const link of this.#element.querySelectorAll("a"))
      if (focused && link.firstElementChild?.ariaLabel === focused) link.focus();
  }
}
