import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { startView } from "./support/chromium.ts";
import { galmodes, scratchFolder } from "./support/command.ts";

async function served(...args: string[]) {
  const view = await startView(...args);
  onTestFinished(async () => void (await view.stop()));
  const { hostname, port } = new URL(view.url);
  // Not fetch, which would tidy the path and forbid a Host header.
  const get = (path: string, options = {}) =>
    new Promise((resolve, reject) => {
      request({ hostname, port, path, ...options }, async (response) => {
        resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
      })
        .on("error", reject)
        .end();
    });
  return { ...view, port, get };
}

describe("galmodes view", () => {
  it("serves the app on loopback, with the headers that shared memory needs, until Ctrl-C", async () => {
    const { url, get, stop } = await served();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const { body, headers } = await get("/?model=king:3");
    expect(body).toContain("<title>galmodes</title>");
    expect(headers).toMatchObject({
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    expect((await get("/result/result.json")).status).toBe(404);
    expect(await stop()).toBe(0);
  });

  it("answers only to a local name, and only reads", async () => {
    const { get } = await served();
    const statusFor = async (host: string) => (await get("/", { headers: { host } })).status;
    const hosts = ["localhost:9000", "example.test", "localhost.example.test", "127.0.0.1.example.test:80"];
    expect(await Promise.all(hosts.map(statusFor))).toEqual([200, 403, 403, 403]);
    expect((await get("/", { method: "POST" })).status).toBe(405);
  });

  it("serves the folder that it was given, and nothing outside it", async () => {
    const parent = scratchFolder();
    const folder = join(parent, "out");
    expect(galmodes("model", "--out", folder).status).toBe(0);
    mkdirSync(join(parent, "out-other"));
    for (const name of ["private.txt", "out-other/private.txt", "out/.hidden"])
      writeFileSync(join(parent, name), "private");
    symlinkSync(join(parent, "out-other/private.txt"), join(folder, "link.txt"));

    const { url, get } = await served(folder);
    expect(url).toMatch(/\/\?result$/);
    const result = await get("/result/result.json");
    expect(JSON.parse(result.body).command).toBe("model");
    expect(result.headers["content-security-policy"]).toContain("sandbox");
    const outside = ["../private.txt", "%2e%2e/private.txt", "..%2fprivate.txt", "link.txt", ".hidden", "", "%", "%00"];
    for (const path of [...outside.map((name) => `/result/${name}`), "/../galmodes.js"]) {
      expect([path, (await get(path)).status]).toEqual([path, 404]);
    }
  });

  it("refuses a folder without a result, and a port that is taken, each in a line", async () => {
    expect(galmodes("view", scratchFolder())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("result.json"),
    });
    const { port } = await served();
    expect(galmodes("view", "--port", port)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`Port ${port} is in use`),
    });
  });
});
