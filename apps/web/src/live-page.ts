import { significant } from "@galmodes/experiments/text";
import { jsonText, resultHeader, type ResultHeader } from "@galmodes/formats/results";
import { byId, download, make, showNotice } from "./dom.ts";
import { bindChoices, showStarts } from "./panels/choices.ts";
import { ComparisonPanel } from "./panels/comparison.ts";
import { ModesPanel } from "./panels/modes.ts";
import { OrbitsPanel } from "./panels/orbits.ts";
import { bindTransport } from "./panels/transport.ts";
import { Player } from "./player.ts";
import { type News, Session } from "./session.ts";
import type { Store } from "./state/store.ts";
import { type Choice, choiceOf, LIMITS, type View } from "./state/view.ts";

/** The header that `galmodes compare` gives the same choice. */
function headerOf(choice: Choice): ResultHeader {
  return resultHeader("compare", { ...choice, start: [choice.start] });
}

/** Lines break between flags, and not at their hyphens. */
function showCommand(command: string): void {
  const [head, ...flags] = command.split(/ (?=--)/);
  byId("command").replaceChildren(head, ...flags.flatMap((flag) => [" ", make("span", flag)]));
}

function showBusy(text: string | undefined): void {
  Object.assign(byId("busy"), { textContent: text ?? "", hidden: text === undefined });
}

/** The live half of the page. Each new choice ends the last session and starts another. */
export class LivePage {
  readonly #store: Store;
  readonly #profiles = new Map<string, File>();
  readonly #comparison = new ComparisonPanel();
  readonly #modes: ModesPanel;
  readonly #orbits: OrbitsPanel;
  readonly #player: Player;
  #session?: Session;

  constructor(store: Store) {
    this.#store = store;
    this.#modes = new ModesPanel(store);
    this.#orbits = new OrbitsPanel(store);
    const player = (this.#player = new Player(store, { comparison: this.#comparison, orbits: this.#orbits }));
    bindChoices(store);
    bindTransport(store, { togglePause: () => player.togglePause(), restart: () => this.#restart() });
    byId("copy").addEventListener("click", () => void this.#copyCommand());
    byId("save-png").addEventListener("click", () => void this.#savePicture());
    byId("save-json").addEventListener("click", () => this.#saveResult());
    store.watch(
      (view) => [choiceOf(view), view.result],
      (view) => this.#begin(view),
    );
    store.watch(
      ({ orbit }) => orbit,
      () => this.#pick(),
    );
  }

  /** Keeps a profile for as long as the page lasts, so that Back can return to it. */
  addProfile(file: File): void {
    this.#profiles.set(file.name, file);
    // The address may have named this file already, or an earlier version of it.
    if (this.#session?.choice.model === file.name) this.#begin(this.#store.view);
  }

  #begin(view: View): void {
    if (this.#session?.failure !== undefined) showNotice(undefined);
    this.#session?.close();
    const choice = choiceOf(view);
    const session = view.result
      ? undefined
      : new Session(choice, this.#profiles.get(choice.model), (news) => this.#hear(news));
    this.#session = session;
    byId("live").hidden = byId("save-png").hidden = byId("save-json").hidden = !session;
    this.#player.play(session);
    if (!session) return;
    showCommand(headerOf(choice).commandLine);
    byId("subject").textContent = choice.model;
    showBusy("Solving for the modes…");
    this.#orbits.show(session);
    this.#showResults(session);
  }

  #hear(news: News): void {
    const session = this.#session;
    if (!session) return;
    if (news === "progress") return this.#comparison.showProgress(session);
    if (news === "picked") return this.#showOrbits(session);
    if (news === "solved" && session.solved) {
      const { model, modes } = session.solved;
      const { start, order, particles } = session.choice;
      if (!session.mode && start !== "homologous") {
        const fallback = modes.at(0)?.label ?? "homologous";
        showNotice(`At order ${order} this model has no ${start}, so the run starts from ${fallback}.`);
        return this.#store.restore({ ...this.#store.view, start: fallback });
      }
      showStarts(session.solved, start);
      byId("subject").textContent = `${start} of ${model.name} · C = ${significant(model.concentration, 3)}`;
      showBusy(`Placing ${particles.toLocaleString("en")} particles…`);
    }
    if (news === "staged" && session.playback) {
      const latest = LIMITS.periods * session.playback.stage.displacement.period;
      this.#player.seek(Math.min(latest, this.#store.view.paused ?? 0));
      this.#pick();
    }
    if (news === "failed") {
      showNotice(session.failure);
      showBusy(undefined);
    }
    this.#player.refresh();
    this.#showResults(session);
  }

  #showResults(session: Session): void {
    this.#comparison.show(session);
    this.#modes.show(session);
    byId<HTMLButtonElement>("save-json").disabled = !session.result;
    byId<HTMLButtonElement>("save-png").disabled = !session.playback || !this.#player.galaxy;
  }

  #pick(): void {
    const { orbit } = this.#store.view;
    if (!this.#session?.playback) return;
    this.#session.pick(orbit);
    if (orbit === undefined) this.#showOrbits(this.#session);
  }

  #showOrbits(session: Session): void {
    this.#orbits.show(session);
    this.#player.refresh();
  }

  #restart(): void {
    if (this.#store.view.paused !== undefined) this.#store.update({ paused: 0 });
    this.#player.seek(0);
  }

  async #copyCommand(): Promise<void> {
    getSelection()?.selectAllChildren(byId("command"));
    try {
      await navigator.clipboard.writeText(byId("command").textContent);
    } catch {
      showNotice("The browser does not let this page use the clipboard. The command is selected, ready to copy.");
    }
  }

  async #savePicture(): Promise<void> {
    this.#player.draw();
    const picture = await this.#player.galaxy?.snapshot();
    if (picture) download("galaxy.png", picture);
  }

  #saveResult(): void {
    const { choice, solved, result } = this.#session ?? {};
    if (!choice || !solved || !result) return;
    const text = jsonText({ ...headerOf(choice), model: solved.model, ...result });
    download("result.json", new Blob([text], { type: "application/json" }));
  }
}
