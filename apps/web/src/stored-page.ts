import { parseResult, type StoredResult } from "@galmodes/formats/results";
import { InputError } from "@galmodes/models";
import { byId, showNotice } from "./dom.ts";
import { viewFrom } from "./state/address.ts";
import type { Store } from "./state/store.ts";
import { choiceOf, DEFAULT_VIEW, familyOf, type View } from "./state/view.ts";
import { messageOf } from "./workers/channel.ts";

/** Where `galmodes view DIR` serves the folder's result. A static host can hold one there too. */
const SERVED_RESULT = "result/result.json";
const MOST_BYTES = 100e6;
const REPORT_WIDTHS = { least: 280, most: 760, margins: 32 };

async function servedResult(): Promise<File> {
  const response = await fetch(SERVED_RESULT).catch(() => undefined);
  if (response?.ok) return new File([await response.blob()], "result.json");
  throw new InputError("No result is served here. Open or drop its result.json, or run galmodes view with its folder.");
}

/** The live view nearest to a stored result: the first of its models, starts and samples. */
function liveViewOf({ inputs }: StoredResult): View {
  const texts = Object.keys(choiceOf(DEFAULT_VIEW)).flatMap((key) => {
    const value = [inputs[key]].flat()[0];
    return value === undefined ? [] : [[key, String(value)]];
  });
  const { view } = viewFrom(new URLSearchParams(texts));
  return familyOf(view.model) ? { ...view, model: view.model.split(",")[0] } : view;
}

/** The half of the page that shows a result.json. */
export class StoredPage {
  readonly #store: Store;
  #shown?: { readonly result: StoredResult; readonly draw: () => void };

  constructor(store: Store) {
    this.#store = store;
    byId("go-live").addEventListener("click", () => {
      if (this.#shown) store.update({ ...choiceOf(liveViewOf(this.#shown.result)), result: false });
    });
    addEventListener("resize", () => this.#shown?.draw());
    store.watch(
      ({ result }) => result,
      ({ result }) => {
        byId("stored").hidden = !result || !this.#shown;
        if (result && !this.#shown) void this.open(servedResult());
      },
    );
  }

  /** A file that cannot be shown gets a message, and leaves the page as it was. */
  async open(source: File | Promise<File>): Promise<void> {
    try {
      const file = await source;
      if (file.size > MOST_BYTES) throw new InputError(`${file.name} is past the limit of ${MOST_BYTES / 1e6} MB.`);
      const result = parseResult(await file.text(), file.name);
      const { renderStored } = await import("./stored-report.ts");
      let drawnWidth = 0;
      const draw = (): void => {
        const { least, most, margins } = REPORT_WIDTHS;
        const width = Math.max(least, Math.min(most, document.body.clientWidth - margins));
        if (width !== drawnWidth) byId("report").replaceChildren(renderStored(result, { name: file.name, width }));
        drawnWidth = width;
      };
      draw();
      this.#shown = { result, draw };
      showNotice(undefined);
      byId("stored").hidden = false;
      this.#store.update({ result: true });
    } catch (error) {
      showNotice(messageOf(error));
      if (!this.#shown) this.#store.restore({ ...this.#store.view, result: false });
    }
  }
}
