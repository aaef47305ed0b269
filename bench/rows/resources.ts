// Memory and streams.

import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { json } from "wireform";
import { makeAccount, makeOrder, type Order } from "../models/records.js";
import { BENCH } from "../support/project.js";
import { times } from "../support/random.js";
import type { Figure } from "../support/report.js";
import { bestTime, probe } from "../support/timing.js";

function chunksOf(bytes: Uint8Array, size: number): Uint8Array[] {
  return times(Math.ceil(bytes.length / size), (i) => bytes.subarray(i * size, (i + 1) * size));
}

/** `parse` gets lists of 1,000, which is its best case: the items die young. */
async function streamSpeed(): Promise<Figure> {
  const list = JSON.stringify(times(1000, makeOrder));
  const bytes = Buffer.from(list);
  const chunks = chunksOf(Buffer.from(`[${times(100, () => list.slice(1, -1)).join()}]`), 65536);
  const stream = async () => {
    let count = 0;
    for await (const order of json.parseStream<Order>(chunks)) count += Number(order.id > 0);
    assert.equal(count, 100000);
  };
  let [parsing, streaming] = [Infinity, Infinity];
  // In turns, so that a slow spell of the machine falls on both.
  for (let round = 0; round < 15; round++) {
    parsing = Math.min(parsing, await bestTime(1, () => times(100, () => json.parse<Order[]>(bytes).length)));
    streaming = Math.min(streaming, await bestTime(1, stream));
  }
  return {
    name: "`parseStream`'s speed against `parse`'s",
    value: (100 * parsing) / streaming,
    unit: "%",
    atLeast: 60,
  };
}

function peakMemory(): Figure[] {
  const path = join(BENCH, "dist/accounts.json");
  const part = JSON.stringify(times(10000, makeAccount)).slice(1, -1);
  writeFileSync(path, `[${times(Math.ceil(1e8 / part.length), () => part).join()}]`);
  const figures = [
    ["wireform", "bytes"],
    ["wireform", "text"],
    ["codec", "bytes"],
  ].map(([reader, form]) => {
    const [[ours], [theirs]] = [probe("peak", path, reader, form), probe("peak", path, "built-in", form)];
    return {
      name: `Peak memory for a 100 MB list from ${form}${reader === "codec" ? " through a codec" : ""}, against \`JSON.parse\`'s`,
      value: (100 * ours) / theirs,
      unit: "%",
      atMost: 100,
    };
  });
  rmSync(path);
  return figures;
}

export async function resourceFigures(): Promise<Figure[]> {
  const stream: Figure = {
    name: "Peak memory to stream a 1 GB list out and in",
    value: probe("stream")[0],
    unit: " MB",
    atMost: 150,
  };
  return [stream, await streamSpeed(), ...peakMemory()];
}
