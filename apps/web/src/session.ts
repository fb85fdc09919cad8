import type { CompareResult } from "@galmodes/experiments/compare";
import type { Signal } from "@galmodes/models";
import type { OrbitStart } from "./live/orbit-starts.ts";
import { Playback } from "./live/playback.ts";
import type { Choice, OrbitPick } from "./state/view.ts";
import { type Channel, connect } from "./workers/channel.ts";
import type { JudgeReply, JudgeRequest, LiveReply, LiveRequest, Solved } from "./workers/protocol.ts";

/** Until the comparison has chosen the length of its run. */
const PROVISIONAL_PERIODS = 5;

export type News = Exclude<LiveReply["kind"] | JudgeReply["kind"], "frame"> | "failed";

/** The work on one choice, in two workers, and all that it has given so far. */
export class Session {
  readonly choice: Choice;
  solved?: Solved;
  playback?: Playback;
  picked?: { readonly pick: OrbitPick; readonly starts: readonly OrbitStart[] };
  preview?: { readonly until: number; readonly response: Signal };
  /** Of the comparison, from 0 to 1. */
  progress?: number;
  result?: CompareResult;
  failure?: string;
  readonly #tell: (news: News) => void;
  readonly #live: Channel<LiveRequest>;
  #judge?: Channel<JudgeRequest>;
  #wanted?: OrbitPick;

  constructor(choice: Choice, file: File | undefined, tell: (news: News) => void) {
    this.choice = choice;
    this.#tell = tell;
    const worker = new Worker(new URL("./workers/live.worker.ts", import.meta.url), { type: "module" });
    this.#live = connect(worker, { onReply: (reply: LiveReply) => this.#hearLive(reply), onFailure: this.#fail });
    this.#live.send({ kind: "start", choice, file });
  }

  /** The mode that the run starts from; none for the homologous start. */
  get mode(): Solved["modes"][number] | undefined {
    return this.solved?.modes.find(({ label }) => label === this.choice.start);
  }

  /** The time at which the run starts over. */
  get end(): number {
    const period = this.playback?.stage.displacement.period ?? 1;
    return (
      this.result?.comparisons[0].nbody.run.until ??
      this.preview?.until ??
      (this.choice.periods ?? PROVISIONAL_PERIODS) * period
    );
  }

  pick(pick: OrbitPick | undefined): void {
    this.#wanted = pick;
    if (pick === undefined) this.picked = undefined;
    else this.#live.send({ kind: "pick", pick });
  }

  close(): void {
    this.#live.close();
    this.#judge?.close();
  }

  readonly #fail = (message: string): void => {
    this.failure = message;
    this.#tell("failed");
  };

  #hearLive(reply: LiveReply): void {
    if (reply.kind === "frame") return this.playback?.receive(reply.frame);
    if (reply.kind === "solved") this.solved = reply.solved;
    if (reply.kind === "picked" && this.#wanted !== undefined) this.picked = reply;
    if (reply.kind === "staged" && this.solved) {
      const { spec, coreRadius } = this.solved.model;
      this.playback = new Playback(reply.stage, coreRadius, this.#live.send);
      // Only now, so that the comparison does not hold up the first picture.
      const worker = new Worker(new URL("./workers/judge.worker.ts", import.meta.url), { type: "module" });
      this.#judge = connect(worker, { onReply: (reply: JudgeReply) => this.#hearJudge(reply), onFailure: this.#fail });
      this.#judge.send({ choice: this.choice, spec, displacement: reply.stage.displacement });
    }
    this.#tell(reply.kind);
  }

  #hearJudge(reply: JudgeReply): void {
    if (reply.kind === "preview") this.preview = reply;
    if (reply.kind === "progress") this.progress = reply.fraction;
    if (reply.kind === "judged") {
      this.result = reply.result;
      this.#judge?.close();
    }
    this.#tell(reply.kind);
  }
}
