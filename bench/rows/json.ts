import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import typia from "typia";
import { json, type JsonCodec } from "wireform";
import { Catalog, FeatureCollection } from "../models/corpus.js";
import {
  type Activity,
  Article,
  type Embedding,
  makeActivity,
  makeArticle,
  makeEmbedding,
  makePayment,
  makePost,
  makeService,
  type Payment,
  Post,
  type Service,
} from "../models/others.js";
import { Account, makeAccount, makeOrder, Order } from "../models/records.js";
import { asData, received, type Row } from "../support/measure.js";
import { each, type Peers, peersFor } from "../support/peers.js";
import { shuffled, times } from "../support/random.js";
import { consumed } from "../support/turns.js";

type Target = Row["target"];

/** For work in which a type leaves little to save. */
const FLOOR: Target = [0.9, 0.9];

/** A model with its data, and everything that can read or write it. */
interface Subject {
  name: string;
  codec: JsonCodec<unknown>;
  peers?: Peers;
  data: unknown[];
}

/** typia leaves a date as text. */
type OrderData = typia.Primitive<Order>;

function recordSubjects(): Subject[] {
  const [orders, accounts] = [times(1000, makeOrder), times(1000, makeAccount)];
  return [
    {
      name: "orders, one at a time",
      codec: json.codec<Order>(),
      data: orders,
      peers: peersFor(
        json.schema<Order>(),
        Order,
        typia.json.createAssertParse<OrderData>(),
        typia.json.createStringify<Order>(),
      ),
    },
    {
      name: "1,000 orders",
      codec: json.codec<Order[]>(),
      data: [orders],
      peers: peersFor(
        json.schema<Order[]>(),
        Order,
        typia.json.createAssertParse<OrderData[]>(),
        typia.json.createStringify<Order[]>(),
      ),
    },
    {
      name: "accounts, one at a time",
      codec: json.codec<Account>(),
      data: accounts,
      peers: peersFor(
        json.schema<Account>(),
        Account,
        typia.json.createAssertParse<Account>(),
        typia.json.createStringify<Account>(),
      ),
    },
    {
      name: "1,000 accounts",
      codec: json.codec<Account[]>(),
      data: [accounts],
      peers: peersFor(
        json.schema<Account[]>(),
        Account,
        typia.json.createAssertParse<Account[]>(),
        typia.json.createStringify<Account[]>(),
      ),
    },
  ];
}

function parse(
  { name, codec, peers, data }: Subject,
  target: Target,
  spell: (value: unknown) => string = JSON.stringify,
  how = "",
): Row {
  const inputs = data.map((value) => received(spell(value)));
  return {
    name: `parse ${name}${how}`,
    target,
    inputs,
    baseline: (text: string) => JSON.parse(text),
    wireform: (text: string) => codec.parse(text),
    peers: peers?.parse,
    comparable: asData,
  };
}

function fromBytes(row: Row, target = row.target): Row {
  const decoded = (run: (text: never) => unknown) => (bytes: Buffer) => run(bytes.toString() as never);
  return {
    ...row,
    target,
    name: `${row.name}, from bytes`,
    inputs: row.inputs.map((text) => Buffer.from(text as string)),
    baseline: decoded(row.baseline),
    peers: row.peers && each(row.peers, decoded),
  };
}

function stringify({ name, codec, peers, data }: Subject, target: Target): Row {
  const consuming = (run: (value: unknown) => string) => (value: unknown) => consumed(run(value));
  return {
    name: `stringify ${name}`,
    target,
    inputs: data.map((value) => codec.parse(JSON.stringify(value))).map((value, i) => flattened(value, data[i])),
    baseline: consuming((value) => JSON.stringify(value)),
    wireform: consuming((value) => codec.stringify(value)),
    peers: peers && each(peers.stringify, consuming),
    comparable: (text: string) => JSON.parse(String(Buffer.from(text))),
  };
}

/** Wireform's instances, with strings as JSON.parse makes them, so that no writer gains from who read them. */
function flattened(value: unknown, data: unknown): unknown {
  if (typeof value === "string") return JSON.parse(JSON.stringify(data));
  for (const key of typeof value === "object" && value ? Object.keys(value) : []) {
    Reflect.set(value as object, key, flattened(Reflect.get(value as object, key), Reflect.get(data as object, key)));
  }
  return value;
}

/** `Buffer.from` shares memory among small results too, and `TextEncoder` does not. */
function encode(subject: Subject, target: Target, pooled = false): Row {
  const { name, codec, peers } = subject;
  const encoder = new TextEncoder();
  const encoding = (run: (value: unknown) => string) => (value: unknown) =>
    pooled ? Buffer.from(run(value)) : encoder.encode(run(value));
  const settings = pooled ? { pooled } : undefined;
  return {
    ...stringify(subject, target),
    name: `encode ${name}${pooled ? ", pooled" : ""}`,
    baseline: encoding((value) => JSON.stringify(value)),
    wireform: (value: unknown) => codec.encode(value, settings),
    peers: peers && each(peers.stringify, encoding),
  };
}

/** Rebuilds each object's entries. */
function respelled(change: (entries: [string, unknown][]) => [string, unknown][]): (value: unknown) => string {
  const isRecord = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);
  return (data) =>
    JSON.stringify(data, (_, value) => (isRecord(value) ? Object.fromEntries(change(Object.entries(value))) : value));
}

/** `renaming` is a codec that was made with the policy, so the build knew it. */
function variations(subject: Subject, renaming: JsonCodec<unknown>): Row[] {
  const { codec, peers } = subject;
  const snake = parse(
    { ...subject, peers: undefined },
    [2.2, 2],
    (data) => codec.stringify(codec.fromValue(data), { naming: "snake_case" }),
    ", snake_case",
  );
  const undeclared = respelled((entries) =>
    entries.flatMap(([key, value]) => [
      [key, value],
      [`old${key}`, typeof value === "object" ? null : value],
    ]),
  );
  const orders = new Map<string, string[]>();
  const reordered = respelled((entries) => {
    const names = orders.get(entries[0][0]) ?? shuffled([...entries.map(([name]) => name), "note"]);
    orders.set(entries[0][0], names);
    return entries.sort(([a], [b]) => names.indexOf(a) - names.indexOf(b));
  });
  // Ajv's parser refuses undeclared members unless told otherwise, and then keeps them.
  const tolerant = peers && {
    ...peers,
    parse: Object.fromEntries(Object.entries(peers.parse).filter(([name]) => name !== "Ajv JTD")),
  };
  const comparable = (value: unknown, contender: string) =>
    contender === "wireform" ? renaming.toValue(value) : value;
  return [
    { ...snake, comparable, wireform: (text: string) => codec.parse(text, { naming: "snake_case" }) },
    {
      ...snake,
      comparable,
      name: `${snake.name} known to the build`,
      wireform: (text: string) => renaming.parse(text),
    },
    parse(subject, [2, 2], reordered, ", keys in another order"),
    parse(subject, [1.5, 1.3], (data) => JSON.stringify(data, null, 2), ", indented"),
    {
      ...parse({ ...subject, peers: tolerant }, [1.5, 1.3], undeclared, ", half undeclared"),
      comparable: (value) => codec.toValue(codec.fromValue(asData(value))),
    },
  ];
}

function polymorphic(): Row[] {
  const codec = json.codec<Payment[]>();
  const subject = { name: "1,000 subclasses", codec, data: [times(1000, makePayment)] };
  const comparable = (value: Payment[], contender: string) => (contender === "wireform" ? codec.toValue(value) : value);
  const tagLast = respelled(([tag, ...rest]) => [...rest, tag]);
  return [parse(subject, [1.5, 1.5], JSON.stringify, ", tag first"), parse(subject, [1, 1], tagLast, ", tag last")].map(
    (row) => ({ ...row, comparable }),
  );
}

function corpusRows(folder: string): Row[] {
  const file = (name: string, codec: Subject["codec"], peers: Peers): [Subject, () => string] => {
    const text = readFileSync(join(folder, name), "utf8");
    return [{ name, codec, peers, data: [JSON.parse(text)] }, () => text];
  };
  const [catalog, catalogText] = file(
    "citm_catalog.json",
    json.codec<Catalog>(),
    peersFor(
      json.schema<Catalog>(),
      Catalog,
      typia.json.createAssertParse<Catalog>(),
      typia.json.createStringify<Catalog>(),
    ),
  );
  const [canada, canadaText] = file(
    "canada.json",
    json.codec<FeatureCollection>(),
    peersFor(
      json.schema<FeatureCollection>(),
      FeatureCollection,
      typia.json.createAssertParse<FeatureCollection>(),
      typia.json.createStringify<FeatureCollection>(),
    ),
  );
  const unknown = { name: "citm_catalog.json as unknown", codec: json.codec<unknown>(), data: catalog.data };
  const fromText = parse(catalog, [2, 2], catalogText);
  return [
    fromText,
    fromBytes(fromText),
    parse(canada, FLOOR, canadaText),
    encode(canada, FLOOR),
    parse(unknown, FLOOR, catalogText),
  ];
}

/** Real text outside Latin-1: the compiler's own messages, as they are translated. */
function translationRows(): Row[] {
  const codec = json.codec<string[]>();
  return Object.entries({ Polish: "pl", Russian: "ru", Japanese: "ja" }).flatMap(([language, folder]) => {
    const messages = createRequire(import.meta.url)(`typescript/lib/${folder}/diagnosticMessages.generated.json`);
    const subject = { name: `messages in ${language}`, codec, data: [Object.values(messages)] };
    return [fromBytes(parse(subject, FLOOR)), encode(subject, FLOOR)];
  });
}

function smallRecords(): Subject[] {
  return [
    { name: "1,000 events of a tagged union", codec: json.codec<Activity[]>(), data: [times(1000, makeActivity)] },
    { name: "1,000 records with dictionaries", codec: json.codec<Service[]>(), data: [times(1000, makeService)] },
  ];
}

export function jsonRows(corpus: string | undefined): Row[] {
  const records = recordSubjects();
  const [, orders, , accounts] = records;
  const posts: Subject = {
    name: "1,000 text-heavy posts",
    codec: json.codec<Post[]>(),
    data: [times(1000, makePost)],
    peers: peersFor(
      json.schema<Post[]>(),
      Post,
      typia.json.createAssertParse<Post[]>(),
      typia.json.createStringify<Post[]>(),
    ),
  };
  const page: Subject = {
    name: "1,000 text-heavy posts in an object",
    codec: json.codec<{ total: number; items: Post[] }>(),
    data: posts.data.map((items) => ({ total: 1000, items })),
  };
  const articles: Subject = {
    name: "long strings",
    codec: json.codec<Article[]>(),
    data: [times(100, makeArticle)],
    peers: peersFor(
      json.schema<Article[]>(),
      Article,
      typia.json.createAssertParse<Article[]>(),
      typia.json.createStringify<Article[]>(),
    ),
  };
  const embeddings: Subject = {
    name: "embeddings",
    codec: json.codec<Embedding[]>(),
    data: [times(12, makeEmbedding)],
  };
  const unknown: Subject = { name: "1,000 accounts as unknown", codec: json.codec<unknown>(), data: accounts.data };
  const indented = (subject: Subject): Row => ({
    ...stringify({ ...subject, peers: undefined }, FLOOR),
    name: `stringify ${subject.name}, indented`,
    baseline: (value: unknown) => consumed(JSON.stringify(value, null, 2)),
    wireform: (value: unknown) => consumed(subject.codec.stringify(value, { indent: 2 })),
  });
  return [
    ...records.map((subject) => parse(subject, [3, 2.7])),
    fromBytes(parse(records[0], [3, 2.7])),
    ...variations(orders, json.codec<Order[]>({ naming: "snake_case" })),
    ...variations(accounts, json.codec<Account[]>({ naming: "snake_case" })),
    ...polymorphic(),
    fromBytes(parse(posts, [1.7, 1.2])),
    parse(articles, FLOOR),
    parse(embeddings, FLOOR),
    ...translationRows(),
    parse(unknown, FLOOR),
    ...(corpus ? corpusRows(corpus) : []),
    ...records.map((subject) => encode(subject, [3, 1.05])),
    ...records.filter(({ data }) => data.length > 1).map((subject) => encode(subject, [3, 1.05], true)),
    encode(posts, [1.5, 1]),
    encode(page, [1.5, 1]),
    encode(articles, FLOOR),
    encode(embeddings, FLOOR),
    encode(unknown, FLOOR),
    ...records.map((subject) => stringify(subject, [2.5, 1])),
    stringify(unknown, FLOOR),
    indented(orders),
    indented(accounts),
    ...smallRecords().flatMap((subject) => [parse(subject, FLOOR), stringify(subject, FLOOR)]),
  ];
}
