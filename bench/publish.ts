// Rewrites the figures of docs/performance.md and docs/comparisons.md from the last whole run in each engine.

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
const namesLike = (pattern: RegExp) => runs[0].results.map(({ name }) => name).filter((name) => pattern.test(name));

/** Both versions of Node in one cell, for Wireform or for another library. */
function pairOf(name: string, peer?: string): string {
  const ratios = nodes.map((run) => resultIn(run, name)!).map(({ ratio, peers }) => (peer ? peers[peer] : ratio));
  return `${ratios.map((ratio) => ratio.toFixed(1)).join(" / ")}×`;
}

function grid(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function table(title: string, engines: Run[], names: string[], cell: (run: Run, name: string) => string): string {
  return grid(
    [title, ...engines.map(({ engine }) => engine)],
    names.map((name) => [name.replace(/^(Cold:|XML) /, ""), ...engines.map((run) => cell(run, name))]),
  );
}

// What stands in brackets at the end of a name differs from run to run.
const bare = (name: string) => name.replace(/ \(.*\)$/, "");
const figuresLike = (pattern: RegExp) =>
  runs[0].figures.map(({ name }) => bare(name)).filter((name) => pattern.test(name));

function figureIn({ figures }: Run, name: string): string {
  const { value, unit } = figures.find((figure) => bare(figure.name) === name)!;
  return `${Number(value.toPrecision(3))}${unit}`;
}

const figureTable = (title: string, pattern: RegExp, engines = nodes) =>
  table(title, engines, figuresLike(pattern), figureIn);

function publishedTable(): string {
  const rows = namesLike(/^parse published/).map((name) => {
    const [type, documents] = name.replace("parse published ", "").split(", ");
    const writing = namesLike(RegExp(`^stringify published ${type},`));
    return [type, documents.replace(" documents", ""), ...[name, ...writing].map((each) => pairOf(each))];
  });
  return grid(
    ["Type", "Documents that fit", "`parse`", "`stringify`", "`stringify`, in the documents' own order"],
    rows,
  );
}

function msgpackTable(): string {
  const works = ["read maps", "write maps", "read tuples", "write tuples"];
  const rows = ["accounts, one at a time", "accounts, in a list", "orders, one at a time", "orders, in a list"].map(
    (subject) => {
      const names = works.map((work) => namesLike(RegExp(`^MessagePack ${work}, ${subject},`))[0]);
      return [subject, ...names.map((name) => pairOf(name)), ...names.slice(2).map((name) => pairOf(name, "avsc"))];
    },
  );
  return grid(["Records", ...works, "avsc reads", "avsc writes"], rows);
}

function bytesTable(): string {
  const subjects = ["accounts", "orders"];
  const rows = figuresLike(/^Size of one of the accounts/).map((name) => [
    name.split(": ")[1],
    ...subjects.map((subject) => figureIn(runs[0], name.replace("accounts", subject))),
  ]);
  return grid(["Size", "An account", "An order"], rows);
}

function withSaxes(run: Run, name: string): string {
  const saxes = resultIn(run, name)!.peers.saxes;
  return ratioIn(run, name) + (saxes ? ` (saxes ${saxes.toFixed(1)}×)` : "");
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
const onNode = namesLike(/^parse (messages in Japanese|embeddings)|^stringify .*(tagged union|dictionaries)/);
const sections: Record<string, string> = {
  warm: `${table("Work", runs, [...everywhere, ...onNode], ratioIn)}\n\nOn ${cpus().length} cores of ${cpus()[0].model.trim()}.`,
  published: publishedTable(),
  cold: figureTable("In a fresh process", /^Cold/),
  resources: figureTable("Measure", /^(Peak|Time for|The same, at worst)/),
  sizes: figureTable("Measure", /^(Bundle|Generated|Build time)/, nodes.slice(0, 1)),
  xml: table("Work", nodes, namesLike(/^XML/), withSaxes),
  msgpack: `${msgpackTable()}\n\n${bytesTable()}`,
  values: table("Work", nodes, namesLike(/^(from|to)Value/), ratioIn),
  servers: figureTable("100 accounts in and out", /^Requests/),
};

const docs = join(BENCH, "../docs");
writeFileSync(
  join(docs, "performance.svg"),
  chart(everywhere.filter((name) => /^(parse|stringify) .*(accounts|time|orders)$/.test(name))),
);
for (const page of ["performance.md", "comparisons.md"].map((name) => join(docs, name)))
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(
      /(<!-- (\w+) -->)[^]*?(<!-- \/\2 -->)/g,
      (_, start, name, end) => `${start}\n\n${sections[name]}\n\n${end}`,
    ),
  );
