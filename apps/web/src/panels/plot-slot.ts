import { type Figure, renderFigure } from "@galmodes/plots";
import { byId, make } from "../dom.ts";

/** A place on the page for a figure. It is drawn in a task of its own, and again when its width changes. */
export class PlotSlot {
  readonly #element: HTMLElement;
  readonly #playhead = Object.assign(make("div"), { className: "playhead", hidden: true });
  #figure?: () => Figure | undefined;
  #due = false;
  #width = 0;
  #frame?: DOMRect;
  #fraction?: number;

  constructor(id: string) {
    this.#element = byId(id);
    this.#element.append(this.#playhead);
    new ResizeObserver(() => {
      if (this.#element.clientWidth !== this.#width) this.show(this.#figure);
    }).observe(this.#element);
  }

  show(figure: (() => Figure | undefined) | undefined): void {
    this.#figure = figure;
    if (!this.#due) setTimeout(() => this.#draw());
    this.#due = true;
  }

  /** Marks a place along the x axis of the first panel, from 0 to 1, without drawing the figure again. */
  movePlayhead(fraction: number | undefined): void {
    this.#fraction = fraction;
    const frame = fraction === undefined ? undefined : (this.#frame ??= this.#measureFrame());
    this.#playhead.hidden = !frame;
    if (!frame || fraction === undefined) return;
    const translate = `${frame.x + Math.min(1, fraction) * frame.width}px ${frame.y}px`;
    Object.assign(this.#playhead.style, { translate, height: `${frame.height}px` });
  }

  #measureFrame(): DOMRect | undefined {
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
    if (figure) this.#element.prepend(renderFigure(figure, { document, width, medium: "page" }));
    this.#frame = undefined;
    this.movePlayhead(this.#fraction);
    for (const link of this.#element.querySelectorAll("a"))
      if (focused && link.firstElementChild?.ariaLabel === focused) link.focus();
  }
}
