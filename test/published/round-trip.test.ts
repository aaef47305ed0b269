// The benchmark's published types and real documents. `npm run test:published` builds them first.

import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { codecs } from "../../bench/dist/published/codecs.js";
import { documents } from "../../bench/dist/published/documents.js";
import { type Judge, judgesOf } from "./support/judge.js";

const FOLDER = join(import.meta.dirname, "../../bench/published");

/**
 * The counts follow from bench/package-lock.json and TypeScript, never from Wireform. The `package.json`
 * files are those that are installed, which differ a little by platform, so each count is a lower bound.
 */
const SUBJECTS = [
  { type: "WebhookEvent", total: 329, accepted: 278, members: 59_173, drop: "sender.login" },
  { type: "Program", total: 9, accepted: 9, members: 276_218, drop: "body.0.type" },
  { type: "OpenAPIV3.Document", total: 51, accepted: 50, members: 23_778, drop: "info.title" },
  { type: "PackageJson", total: 150, accepted: 130, members: 5_000, drop: "name" },
  { type: "JsonValue", total: 150, accepted: 150, members: 6_000, drop: "name" },
  { type: "GatewayReceivePayload", total: 1000, accepted: 1000, members: 32_745, drop: "d.guild_id" },
];

describe.each(SUBJECTS)("$type", ({ type, total, accepted, members, drop }) => {
  const codec = codecs[type];
  const all: { name: string; text: string }[] = documents[type]();
  const roundTrip = (text: string) => JSON.parse(codec.stringify(codec.parse(text)));
  let cases: { name: string; text: string; judge: Judge }[];

  beforeAll(() => {
    const source = `import type { Published } from "./types.js"; type Subject = Published["${type}"];`;
    const judges = judgesOf(
      FOLDER,
      source,
      all.map(({ text }) => JSON.parse(text)),
    );
    cases = all.flatMap((document, i) => (judges[i] ? { ...document, judge: judges[i] } : []));
  }, 120_000);

  test("the judge covers the expected documents and members", () => {
    const compared = cases.reduce((sum, { text, judge }) => sum + judge(JSON.parse(text)).compared, 0);
    expect(all.length).toBeGreaterThanOrEqual(total);
    expect(cases.length).toBeGreaterThanOrEqual(accepted);
    expect(compared).toBeGreaterThanOrEqual(members);
  });

  test("the judge catches a dropped member", () => {
    const { text, judge } = cases[0];
    const damaged = JSON.parse(text);
    const keys = drop.split(".");
    delete keys.slice(0, -1).reduce((part, key) => part[key], damaged)[keys.at(-1)!];
    expect(judge(damaged).lost).toEqual([`$.${drop}`]);
  });

  test("plain data goes both ways as text does", () => {
    for (const { name, text } of cases) {
      const data = JSON.parse(text);
      const value = codec.parse(JSON.stringify(data));
      expect(isDeepStrictEqual(codec.fromValue(data), value), name).toBe(true);
      expect(isDeepStrictEqual(codec.toValue(value), JSON.parse(codec.stringify(value))), name).toBe(true);
    }
  }, 60_000);

  test("every document that TypeScript accepts is read, and written with every declared member", () => {
    const faults = cases.flatMap(({ name, text, judge }) => {
      try {
        return judge(roundTrip(text)).lost.map((path) => `${name}: lost ${path}`);
      } catch (error) {
        return `${name}: ${error}`;
      }
    });
    expect(faults).toEqual([]);
  });
});
