// What ten times the input costs.

import { json, xml } from "wireform";
import { makeOrder, type Order } from "../models/records.js";
import { received } from "../support/measure.js";
import { times } from "../support/random.js";
import type { Figure } from "../support/report.js";
import { bestTime } from "../support/timing.js";
import { chunksOf } from "./resources.js";

const orders = (count: number) => json.fromValue<Order[]>(times(count, makeOrder));

async function drain(items: AsyncIterable<unknown>): Promise<void> {
  for await (const item of items) void item;
}

/** Only the last member, after all the nested ones, tells the variants apart. */
type Linked = { next?: Linked; mark: { a: boolean } } | { next?: Linked | null; mark: { b: boolean } };

const chainOf = (length: number): Linked => ({ next: length > 1 ? chainOf(length - 1) : null, mark: { b: true } });

/** Each prepares an input of the given size, and gives the work on it. */
const WORKS: Record<string, (size: number) => () => unknown> = {
  "a streamed list": (size) => {
    const chunks = chunksOf(json.encode(orders(size * 10)), 65536);
    return () => drain(json.parseStream<Order>(chunks));
  },
  "one huge streamed item in 64-byte chunks": (size) => {
    const chunks = chunksOf(json.encode([orders(size)]), 64);
    return () => drain(json.parseStream<Order[]>(chunks));
  },
  "layout under `width`": (size) => {
    const list = orders(size);
    return () => json.stringify(list, { indent: 2, width: 80 });
  },
  "overlapping variants of a union, in a list": (size) => {
    const text = json.stringify<Linked[]>(times(size, () => chainOf(3)));
    return () => json.stringify<Linked[]>(json.parse<Linked[]>(text));
  },
  "overlapping variants of a union, nested": (size) => {
    const text = json.stringify<Linked>(chainOf(size * 0.3));
    return () => json.stringify<Linked>(json.parse<Linked>(text));
  },
  "XML elements": (size) => {
    const text = xml.stringify(orders(size));
    return () => xml.parse<Order[]>(text);
  },
  "XML attributes on one element": (size) => {
    const text = received(`<object ${times(size, (i) => `a${10000 + i}="v"`).join(" ")}/>`);
    return () => xml.parse<{ a?: string }>(text);
  },
  "XML namespaces in scope": (size) => {
    const ids = times(size, (i) => 10000 + i);
    const text = received(
      `<object ${ids.map((i) => `xmlns:n${i}="u${i}"`).join(" ")}>${ids.map((i) => `<n${i}:a/>`).join("")}</object>`,
    );
    return () => xml.parse<{ a?: string }>(text);
  },
};

export async function scalingFigures(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, prepare] of Object.entries(WORKS)) {
    const [small, large] = [prepare(300), prepare(3000)];
    await bestTime(5, large);
    // Ten small runs are timed together, so that both sides meet the garbage collector as often.
    const tenSmall = await bestTime(25, async () => {
      for (let i = 0; i < 10; i++) await small();
    });
    figures.push({
      name: `Time for ten times the input: ${name}`,
      value: (10 * (await bestTime(25, large))) / tenSmall,
      unit: "×",
      atMost: 12,
    });
  }
  return figures;
}
