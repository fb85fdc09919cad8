// Makes docs/figures/browser.png, the picture at the head of the README: `npm run build && npx tsx scripts/screenshot.ts`.
import { fileURLToPath } from "node:url";
import { judged, launchChromium, PATIENCE_MS, pictured, startView } from "../test/support/chromium.ts";

/** The paper's fundamental mode at its most contracted, with one star followed. */
const QUERY = "?orbit=0.16,0.45&paused=35.8";
const TARGET = fileURLToPath(new URL("../docs/figures/browser.png", import.meta.url));

const browser = await launchChromium();
const view = await startView();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 740 }, colorScheme: "dark" });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(view.url + QUERY);
  await pictured(page);
  await judged(page);
  await page.locator("#signal").getByText("window of the fit").waitFor();
  await page.screenshot({ path: TARGET });
} finally {
  await browser.close();
  await view.stop();
}
