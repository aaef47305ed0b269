// Rewrites the tables and the chart of docs/performance.md from the last whole run in each engine.

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { BENCH } from "./support/project.js";
import { keptRun, type Run } from "./support/report.js";

const runs = ["node20", "node26", "chromium", "bun"].map(keptRun);
const nodes = runs.slice(0, 2);
const COLOURS = ["#2b6cb0", "#63b3ed", "#d9822b", "#718096"];

const resultIn = ({ results }: Run, name: string) => results.find((result) => result.name === name);
const ratioIn = (run: Run, name: string) => resultIn(run, name)?.ratio.toFixed(1).concat("×") ?? "";
const withAvro = (run: Run, name: string) => {
  const avsc = resultIn(run, name)?.peers.avsc;
  return ratioIn(run, name) + (avsc ? ` (avsc ${avsc.toFixed(1)}×)` : "");
};
const namesLike = (pattern: RegExp) => runs[0].results.map(({ name }) => name).filter((name) => pattern.test(name));

function table(title: string, engines: Run[], names: string[], cell: (run: Run, name: string) => string): string {
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  return [
    line([title, ...engines.map(({ engine }) => engine)]),
    line(["---", ...engines.map(() => "---")]),
    ...names.map((name) =>
      line([name.replace(/^(Cold:|MessagePack|Size of) |published /, ""), ...engines.map((run) => cell(run, name))]),
    ),
  ].join("\n");
}

function figureTable(title: string, pattern: RegExp, engines = nodes): string {
  // What stands in brackets at the end of a name differs from run to run.
  const bare = (name: string) => name.replace(/ \(.*\)$/, "");
  const names = runs[0].figures.map(({ name }) => bare(name)).filter((name) => pattern.test(name));
  return table(title, engines, names, ({ figures }, name) => {
    const { value, unit } = figures.find((figure) => bare(figure.name) === name)!;
    return `${Number(value.toPrecision(3))}${unit}`;
  });
}

function chart(names: string[]): string {
  const [left, unit, bar, top] = [260, 130, 9, 50];
  const rowHeight = bar * runs.length + 12;
  const ratios = names.flatMap((name) => runs.map((run) => resultIn(run, name)!.ratio));
  const axis = Math.ceil(Math.max(...ratios));
  const [width, height] = [left + axis * unit + 30, top + names.length * rowHeight];
  const grid = Array.from({ length: axis }, (_, i) => {
    const x = left + (i + 1) * unit;
    return `<path d="M${x} ${top - 4}V${height - 6}" stroke="${i === 0 ? "#333" : "#ddd"}"/><text x="${x}" y="${top - 8}" text-anchor="middle">${i + 1}×</text>`;
  });
  const legend = runs.map(
    ({ engine }, i) => `<text x="${left + i * 100}" y="18" fill="${COLOURS[i]}" font-weight="bold">${engine}</text>`,
  );
  const rows = names.flatMap((name, row) => [
    `<text x="${left - 8}" y="${top + row * rowHeight + 22}" text-anchor="end">${name}</text>`,
    ...runs.map(
      (run, i) =>
        `<rect x="${left}" y="${top + row * rowHeight + i * bar}" width="${Math.round(resultIn(run, name)!.ratio * unit)}" height="${bar - 1}" fill="${COLOURS[i]}"/>`,
    ),
  ]);
  const start = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11">`;
  const title = '<text x="10" y="18" font-weight="bold">Speed against the built-in JSON</text>';
  return [start, '<rect width="100%" height="100%" fill="#fff"/>', title, ...legend, ...grid, ...rows, "</svg>\n"].join(
    "\n",
  );
}

const everywhere = runs[2].results.map(({ name }) => name);
const onNode = namesLike(
  /accounts, one at a time, pooled|accounts, snake_case known|^parse (canada|messages in Japanese)|^XML .* (accounts|as XmlDocument)/,
);
const sections: Record<string, string> = {
  warm: `${table("Work", runs, [...everywhere, ...onNode], ratioIn)}\n\nOn ${cpus().length} cores of ${cpus()[0].model.trim()}.`,
  published: table("Work", nodes, namesLike(/published/), ratioIn),
  values: table("Work", nodes, namesLike(/^(from|to)Value/), ratioIn),
  msgpack: `${table("Work", nodes, namesLike(/^MessagePack/), withAvro)}\n\n${figureTable("Size", /^Size/, nodes.slice(0, 1))}`,
  servers: figureTable("100 accounts in and out", /^Requests/),
  cold: figureTable("In a fresh process", /^Cold/),
  resources: figureTable("Measure", /^(Peak|Time for|The same, at worst)/),
  sizes: figureTable("Measure", /^(Bundle|Generated|Build time)/, nodes.slice(0, 1)),
};

const docs = join(BENCH, "../docs");
const page = join(docs, "performance.md");
writeFileSync(
  join(docs, "performance.svg"),
  chart(everywhere.filter((name) => /^(parse|stringify) .*(accounts|time|orders)$/.test(name))),
);
writeFileSync(
  page,
  readFileSync(page, "utf8").replace(
    /(<!-- (\w+) -->)[^]*?(<!-- \/\2 -->)/g,
    (_, start, name, end) => `${start}\n\n${sections[name]}\n\n${end}`,
  ),
);
