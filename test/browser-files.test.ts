// These need no scene, so they run in a Chromium without WebGL, which is itself under test.
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, extname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { judged, PATIENCE_MS, pictured, startView } from "./support/chromium.ts";
import { commandPath, galmodesJson, scratchFolder } from "./support/command.ts";
import { drop, pageOpener, saved } from "./support/page.ts";

const open = pageOpener("--disable-3d-apis");
const SMALL = "?particles=4096&periods=4&paused=0";
const FLAGS = ["--start", "R1", "--particles", "4096", "--periods", "4"];

/** The built app in a subfolder of a server that sends no special header. */
async function staticHost() {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const server = createServer(({ url }, response) => {
    const path = join(dirname(commandPath), "web", new URL(url, "http://host").pathname.replace("/some/folder/", ""));
    if (!existsSync(path)) return response.writeHead(404).end();
    response
      .writeHead(200, { "Content-Type": types[extname(path)] ?? "application/octet-stream" })
      .end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/some/folder/index.html`;
}

describe("stored results", () => {
  it("view DIR shows a comparison, whose text stays text, and can run it live", async (context) => {
    const folder = scratchFolder();
    const result = galmodesJson("compare", "--model", "polytrope:2", ...FLAGS, "--out", folder);
    const view = await startView(folder);
    onTestFinished(async () => void (await view.stop()));
    const page = await open(context, view.url);
    expect(await page.textContent(".report .finding")).toContain(result.comparisons[0].reason);
    expect(await page.locator(".report svg").count()).toBe(3);
    expect(page.workers()).toEqual([]);

    const markup = '<img src="x" onerror="document.title=1"><b id="injected">';
    result.model.name = result.comparisons[0].reason = result.modes[0].label = result.commandLine = markup;
    await drop(page, "result.json", JSON.stringify(result));
    await page.getByRole("heading", { name: markup }).waitFor();
    expect(await page.locator(".report img, #injected").count()).toBe(0);
    await page.getByRole("button", { name: "Run it live" }).click();
    await page.getByText("R1 of polytrope:2").waitFor();
  });

  it("a dropped sweep is shown, and a wrong file gets a message and leaves it in place", async (context) => {
    const sweep = galmodesJson(
      "sweep",
      "--particles",
      "500,1000",
      "--sampling",
      "sobol",
      "--seeds",
      "2",
      "--periods",
      "3",
      "--out",
      scratchFolder(),
    );
    const page = await open(context, SMALL);
    await drop(page, "result.json", JSON.stringify(sweep));
    expect(await page.textContent(".report")).toContain(sweep.models[0].conclusion);
    const wrong = [
      [JSON.stringify(sweep).slice(0, 99), "cut short"],
      ['{"name": "galmodes"}', "not a galmodes result"],
      [JSON.stringify({ ...sweep, formatVersion: 99 }), "Upgrade galmodes"],
      [JSON.stringify({ ...sweep, points: [{}] }), "points[0].particles is missing or wrong"],
    ];
    for (const [text, message] of wrong) {
      await drop(page, "other.json", text);
      await page.getByRole("alert").getByText(message).waitFor();
    }
    expect(await page.isVisible(".report")).toBe(true);
  });
});

describe("a dropped profile", () => {
  it("asks for a radius where it has no edge, and then gives the command line's mode", async (context) => {
    const radii = Array.from({ length: 120 }, (_, i) => 0.02 * 1.07 ** i);
    const table = ["r,rho", ...radii.map((r) => `${r},${(1 + r * r) ** -2.5}`)].join("\n");
    const page = await open(context, SMALL);
    await drop(page, "my galaxy.csv", table);
    await page.getByRole("alert").getByText("radius").waitFor();
    await page.getByLabel("Cut at radius").fill("2");
    await page.keyboard.press("Enter");
    await pictured(page);

    const path = join(scratchFolder(), "galaxy.csv");
    writeFileSync(path, table);
    const [{ omega }] = galmodesJson("modes", "--model", path, "--radius", "2").modes;
    expect(await page.textContent("#numbers")).toContain(omega.toPrecision(5));
    expect(await page.textContent("#remarks")).toMatch(/isotrop/i);
    expect(await page.textContent("#command")).toContain("--model 'my galaxy.csv' --radius 2");
    await page.waitForURL(/radius=2/);
    await page.reload();
    await page.getByRole("alert").getByText('drop "my galaxy.csv"').waitFor();
  });
});

describe("on a machine of many cores", () => {
  it("the comparison takes threads, gives the numbers of one thread, and ends them", async (context) => {
    const page = await open(context, SMALL);
    await page.context().route("**/judge.worker-*.js", async (route) => {
      const response = await route.fetch();
      const body = `Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });${await response.text()}`;
      await route.fulfill({ response, body });
    });
    const threads: string[] = [];
    page.on("worker", (worker) => worker.url().includes("thread") && threads.push(worker.url()));
    await page.goto(new URL("/?particles=65536&periods=6&paused=0", page.url()).href);
    await judged(page);
    expect(threads).not.toEqual([]);
    const [{ nbody }] = JSON.parse(await saved(page, "Save JSON")).comparisons;
    const expected = galmodesJson("simulate", "--particles", "65536", "--periods", "6", "--threads", "1");
    expect(nbody.fit.omega).toBeCloseTo(expected.fit.omega, 8);
    await expect.poll(() => page.workers().length, { timeout: PATIENCE_MS }).toBe(1);
  });
});

describe("on a plain static host, without WebGL", () => {
  it("the page says so, and the vector kernel, the plots and the verdict still work", async (context) => {
    const page = await open(context, (await staticHost()) + SMALL);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await page.getByText("no WebGL").waitFor();
    const [expected] = galmodesJson("compare", ...FLAGS).comparisons;
    expect(await judged(page)).toBe(expected.verdict);
    const [{ nbody }] = JSON.parse(await saved(page, "Save JSON")).comparisons;
    expect(nbody.run.kernel).toBe("simd");
    expect(nbody.fit.omega).toBeCloseTo(expected.nbody.fit.omega, 8);
    expect(await page.locator("#signal svg, #spectrum svg, #shape svg").count()).toBe(3);
  });
});
