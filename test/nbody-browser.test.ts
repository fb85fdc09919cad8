import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { homologous, modelFromName } from "@galmodes/models";
import { simulate } from "@galmodes/nbody";
import { build, preview } from "vite";
import { expect, it, onTestFinished } from "vitest";
import { launchChromium } from "./support/chromium.ts";
import { scratchFolder } from "./support/command.ts";
import { needProgram } from "./support/programs.ts";

const options = { particles: 60_000, until: 10, dt: 0.025, threads: 2 };
const source = (name) => JSON.stringify(fileURLToPath(new URL(`../packages/${name}/src/index.ts`, import.meta.url)));

const PAGE = `<script type="module">
  const worker = new Worker(new URL("./run.js", import.meta.url), { type: "module" });
  window.outcome = new Promise((resolve) => (worker.onmessage = worker.onerror = (event) => resolve(event.data)));
</script>`;

const WORKER = `
  import { homologous, modelFromName } from ${source("models")};
  import { simulate } from ${source("nbody")};
  let workers = 0;
  self.Worker = new Proxy(Worker, { construct: (Real, args) => (workers++, new Real(...args)) });
  const model = modelFromName("king:3");
  simulate(model, homologous(model), ${JSON.stringify(options)}).then(
    (result) => postMessage({ ...result, workers }),
    (error) => postMessage(String(error)),
  );`;

const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

it("the tuned kernel runs in a browser: on threads where memory can be shared, and on one where not", async (context) => {
  needProgram(context, "chromium");
  const config = { root: scratchFolder(), configFile: false, logLevel: "error", worker: { format: "es" } };
  writeFileSync(join(config.root, "index.html"), PAGE);
  writeFileSync(join(config.root, "run.js"), WORKER);
  await build(config);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const outcomeWith = async (headers) => {
    const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0, headers } });
    onTestFinished(() => server.close());
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    return page.evaluate("window.outcome");
  };
  const [isolated, plain] = [await outcomeWith(ISOLATION), await outcomeWith({})];
  expect(isolated).toMatchObject({ workers: 1, run: { kernel: "simd" } });
  expect(plain).toEqual({ ...isolated, workers: 0 });

  const model = modelFromName("king:3");
  const { signal } = await simulate(model, homologous(model), { ...options, threads: 1 });
  expect(plain.signal.value).toEqual(signal.value.map((value) => expect.closeTo(value, 8)));
});
