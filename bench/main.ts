// npm run bench -- [CORPUS] [--only PATTERN] [--alone] [--engine chromium|bun]

import { parseArgs } from "node:util";
import { OTHER_ENGINES } from "./engines/run.js";
import { buildFigures } from "./rows/build.js";
import { coldFigures } from "./rows/cold.js";
import { growthFigures } from "./rows/growth.js";
import { jsonRows } from "./rows/json.js";
import { msgpackFigures, msgpackRows } from "./rows/msgpack.js";
import { publishedFigures, publishedRows } from "./rows/published.js";
import { resourceFigures } from "./rows/resources.js";
import { serverFigures } from "./rows/servers.js";
import { sizeFigures } from "./rows/size.js";
import { valueRows } from "./rows/values.js";
import { xmlRows } from "./rows/xml.js";
import { measure, type Result } from "./support/measure.js";
import { type Figure, figureLine, keepRun, resultLine } from "./support/report.js";
import { warmUp } from "./support/warm-up.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, alone: { type: "boolean" }, engine: { type: "string" } },
});
const isWanted = (name: string) => new RegExp(values.only).test(name);

if (values.engine) {
  const run = await OTHER_ENGINES[values.engine]();
  console.log(run.results.map(resultLine).join("\n"));
  keepRun(values.engine, run);
  process.exit();
}

await warmUp();
// These come first: on Linux, a child's peak memory starts from its parent's, which the rows make large.
const figures: Figure[] = [];
for (const [name, group] of Object.entries({
  resources: resourceFigures,
  cold: coldFigures,
  growth: growthFigures,
  size: sizeFigures,
  build: buildFigures,
  published: publishedFigures,
  MessagePack: msgpackFigures,
})) {
  for (const figure of isWanted(name) ? await group() : []) {
    figures.push(figure);
    console.log(figureLine(figure));
  }
}
const results: Result[] = [];
const rows = [
  ...jsonRows(positionals[0]),
  ...valueRows(),
  ...xmlRows(positionals[0]),
  ...msgpackRows(),
  ...(await publishedRows()),
];
for (const row of rows.filter(({ name }) => isWanted(name))) {
  results.push(measure(values.alone ? { ...row, peers: {} } : row));
  console.log(resultLine(results.at(-1)!));
}
// Last, so that no row shares its process with what the load generator has left behind.
for (const figure of isWanted("servers") ? await serverFigures() : []) {
  figures.push(figure);
  console.log(figureLine(figure));
}
const major = parseInt(process.versions.node);
if (!values.only && !values.alone) keepRun(`node${major}`, { engine: `Node ${major}`, results, figures });
