// Solves for the modes, then runs the simulation that the scene shows.
import { solveModes } from "@galmodes/matrix";
import { continuumOf, homologous } from "@galmodes/models";
import { LiveRun } from "../live/live-run.ts";
import type { Choice } from "../state/view.ts";
import { answer, type Post, spareThreads } from "./channel.ts";
import { loadModel } from "./model-source.ts";
import type { LiveReply, LiveRequest } from "./protocol.ts";

/** Below this many particles one thread keeps up with the picture. */
const THREADS_FROM = 200_000;

let run: LiveRun;

function postFrame(post: Post<LiveReply>, withPicture: boolean): void {
  const frame = run.frame({ withPicture });
  post({ kind: "frame", frame }, frame.picture && [frame.picture.stars.buffer]);
}

async function start(choice: Choice, file: File | undefined, post: Post<LiveReply>): Promise<void> {
  const { model, record } = await loadModel(choice, file);
  const { order, basis, particles, sampling, seed, field } = choice;
  const { modes, get } = solveModes(model, { order, basis });
  post({ kind: "solved", solved: { model: record, continuum: continuumOf(model), modes } });

  const displacement = choice.start === "homologous" ? homologous(model) : get(choice.start).displacement;
  const threads = particles < THREADS_FROM ? 1 : spareThreads();
  run = await LiveRun.start({ model, displacement, options: { particles, sampling, seed, field, threads } });
  post({ kind: "staged", stage: run.stage });
  postFrame(post, true);
}

answer<LiveRequest, LiveReply>(async (request, post) => {
  switch (request.kind) {
    case "start":
      return start(request.choice, request.file, post);
    case "restart":
      await run.restart();
      return postFrame(post, true);
    case "pick":
      return post({ kind: "picked", pick: request.pick, starts: run.startsOf(request.pick) });
    case "advance":
      while (run.time < request.until) {
        await run.advance();
        postFrame(post, run.time >= request.picturesFrom);
      }
  }
});
