// The periods of a tabulated galaxy, by the library. After `npm run build`: node examples/periods.js
import { modelFromTable } from "galmodes/formats";
import { solveModes } from "galmodes/matrix";
import { readFileSync } from "node:fs";

const bytes = readFileSync(new URL("dwarf.csv", import.meta.url));
const { model, units } = modelFromTable(bytes, { name: "dwarf.csv" });
for (const { message } of model.caveats) console.log(message);

const { modes } = solveModes(model, { order: 6, basis: "complete" });
for (const { label, period, region, status } of modes.slice(0, 3)) {
  console.log(`${label}: ${(period * units.physical.time).toFixed(2)} Myr (${region}, ${status})`);
}
