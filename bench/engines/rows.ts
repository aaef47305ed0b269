// The main rows again, with nothing of Node's, for a browser and for Bun. It prints its results as JSON.

import { json, xml } from "wireform";
import { makePayment, makePost, type Payment, type Post } from "../models/others.js";
import { type Account, makeAccount, makeOrder, type Order } from "../models/records.js";
import type { Result } from "../support/measure.js";
import { times } from "../support/random.js";
import { consumed, type Contender, ratiosOf } from "../support/turns.js";

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const isBun = "Bun" in globalThis;
const results: Result[] = [];

const received = (value: unknown) => decoder.decode(encoder.encode(JSON.stringify(value)));
const textOf = (result: unknown) =>
  typeof result === "string" ? result : result instanceof Uint8Array ? decoder.decode(result) : JSON.stringify(result);

function row(
  name: string,
  target: number | undefined,
  inputs: unknown[],
  baseline: Contender,
  wireform: Contender,
  expected = baseline,
): void {
  if (textOf(expected(inputs[0] as never)) !== textOf(wireform(inputs[0] as never))) throw new Error(`${name} differs`);
  const { ratios, microseconds } = ratiosOf([baseline, wireform], inputs);
  results.push({ name, target, ratio: ratios[1], microseconds, peers: {} });
}

const [accounts, posts]: [Account[], Post[]] = JSON.parse(received([times(1000, makeAccount), times(1000, makePost)]));
const [one, list, unknown] = [json.codec<Account>(), json.codec<Account[]>(), json.codec<unknown>()];
const [orderList, postList] = [json.codec<Order[]>(), json.codec<Post[]>()];
const orders = orderList.fromValue(times(1000, makeOrder));

// Other models and settings come first, as in a program that has run for a while.
const payments = json.fromValue<Payment[]>(times(100, makePayment));
for (let i = 0; i < 50; i++) {
  json.parse<Payment[]>(json.encode(payments, { indent: 2 }));
  xml.parse<Payment[]>(xml.stringify(payments));
  orderList.parse(orderList.encode(orders.slice(0, 100)));
  postList.safeParse(postList.stringify(posts.slice(0, 100)).slice(0, -1));
}

const parse = (text: string) => JSON.parse(text);
const stringify = (value: unknown) => consumed(JSON.stringify(value));
const encode = (value: unknown) => encoder.encode(JSON.stringify(value));
const [text, parseTarget] = [received(accounts), isBun ? 1.4 : 1.8];
const reversed = received(accounts.map((account) => Object.fromEntries(Object.entries(account).reverse())));
const SNAKE = { naming: "snake_case" } as const;
const snake = received(list.toValue(accounts, SNAKE));

row("parse accounts, one at a time", parseTarget, accounts.map(received), parse, (each: string) => one.parse(each));
row("parse 1,000 accounts", parseTarget, [text], parse, (each: string) => list.parse(each));
row(
  "parse 1,000 accounts, keys in another order",
  undefined,
  [reversed],
  parse,
  (each: string) => list.parse(each),
  () => text,
);
row(
  "parse 1,000 accounts, snake_case",
  undefined,
  [snake],
  parse,
  (each: string) => list.parse(each, SNAKE),
  () => text,
);
row(
  "parse 1,000 text-heavy posts, from bytes",
  undefined,
  [encode(posts)],
  (bytes: Uint8Array) => parse(decoder.decode(bytes)),
  (bytes: Uint8Array) => postList.parse(bytes),
);
row("parse 1,000 accounts as unknown", undefined, [text], parse, (each: string) => unknown.parse(each));
row("stringify accounts, one at a time", 0.9, accounts, stringify, (value: Account) => consumed(one.stringify(value)));
row("stringify 1,000 accounts", 0.9, [accounts], stringify, (value: Account[]) => consumed(list.stringify(value)));
row("stringify 1,000 orders", undefined, [orders], stringify, (value: Order[]) => consumed(orderList.stringify(value)));
row("stringify 1,000 accounts as unknown", undefined, [accounts], stringify, (value: unknown) =>
  consumed(unknown.stringify(value)),
);
row("encode accounts, one at a time", undefined, accounts, encode, (value: Account) => one.encode(value));
row("encode 1,000 accounts", undefined, [accounts], encode, (value: Account[]) => list.encode(value));
row("encode 1,000 text-heavy posts", undefined, [posts], encode, (value: Post[]) => postList.encode(value));

console.log(JSON.stringify(results));
