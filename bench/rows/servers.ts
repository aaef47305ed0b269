// Requests a second, with autocannon on loopback. Each server has a process of its own.

import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { makeAccount } from "../models/records.js";
import { BENCH } from "../support/project.js";
import { times } from "../support/random.js";
import type { Figure } from "../support/report.js";
import { median } from "../support/turns.js";

const autocannon: (options: object) => Promise<{ "2xx": number; non2xx: number; errors: number; duration: number }> =
  createRequire(import.meta.url)("autocannon");

const ROUNDS = 5;
const SECONDS = 2;

async function ratioFor(framework: string): Promise<{ ratio: number; stock: number }> {
  const data = times(100, makeAccount);
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(data) };
  const servers = ["stock", "wireform"].map((kind) => fork(join(BENCH, `dist/servers/${framework}.js`), [kind]));
  try {
    const urls = await Promise.all(servers.map(async (server) => `${(await once(server, "message"))[0]}/accounts`));
    const rateOf = async (url: string) => {
      const result = await autocannon({ ...request, url, duration: SECONDS });
      assert.equal(result.non2xx + result.errors, 0);
      return result["2xx"] / result.duration;
    };
    for (const url of urls) {
      assert.deepEqual(await (await fetch(url, request)).json(), data);
      const bad = await fetch(url, {
        ...request,
        body: JSON.stringify([{ ...data[0], address: { ...data[0].address, latitude: "north" } }]),
      });
      assert.equal(bad.status, 400);
      await rateOf(url);
    }
    const rounds: [number, number][] = [];
    for (let i = 0; i < ROUNDS; i++) rounds.push([await rateOf(urls[0]), await rateOf(urls[1])]);
    return { ratio: median(rounds.map(([stock, own]) => own / stock)), stock: median(rounds.map(([stock]) => stock)) };
  } finally {
    for (const server of servers) server.kill();
  }
}

export async function serverFigures(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [framework, against, atLeast] of [
    ["fastify", "Fastify with its own schemas", 1.5],
    ["nest", "Nest with `ValidationPipe` and `ClassSerializerInterceptor`", 3],
  ] as const) {
    const { ratio, stock } = await ratioFor(framework);
    figures.push({
      name: `Requests a second against ${against} (${Math.round(stock)} a second)`,
      value: ratio,
      unit: "×",
      atLeast,
    });
  }
  return figures;
}
