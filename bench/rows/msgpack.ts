// MessagePack against msgpackr, which runs with its native addon, and by position against its records and Avro.

import { decode, encode } from "@msgpack/msgpack";
import avro from "avsc";
import { isNativeAccelerationEnabled, Packr } from "msgpackr";
import assert from "node:assert/strict";
import { msgpack, type MsgpackCodec } from "wireform";
import { type Account, makeAccount, makeOrder, type Order } from "../models/records.js";
import type { AccountRow, OrderRow } from "../models/tuples.js";
import type { Row } from "../support/measure.js";
import { times } from "../support/random.js";
import type { Figure } from "../support/report.js";

const record = (name: string, fields: Record<string, unknown>) => ({
  type: "record",
  name,
  fields: Object.entries(fields).map(([name, type]) => ({ name, type, ...(Array.isArray(type) && { default: null }) })),
});
const listOf = (items: unknown) => ({ type: "array", items });

class Timestamp extends avro.types.LogicalType {
  override _fromValue(time: number) {
    return new Date(time);
  }
  override _toValue(date: Date) {
    return date.getTime();
  }
}

const avroType = (schema: unknown) =>
  avro.Type.forSchema(schema as avro.Schema, { logicalTypes: { "timestamp-millis": Timestamp } });

type Codecs = Record<"maps" | "tuples" | "mapList" | "tupleList", MsgpackCodec<unknown>>;

const MODELS: { name: string; make: (index: number) => unknown; codecs: Codecs; schema: unknown }[] = [
  {
    name: "accounts",
    make: makeAccount,
    codecs: {
      maps: msgpack.codec<Account>({ pooled: true }),
      tuples: msgpack.codec<AccountRow>({ pooled: true }),
      mapList: msgpack.codec<Account[]>(),
      tupleList: msgpack.codec<AccountRow[]>(),
    },
    schema: record("Account", {
      id: "string",
      userName: "string",
      displayName: "string",
      avatarUrl: "string",
      age: "int",
      isVerified: "boolean",
      followerCount: "int",
      managerId: ["null", "int"],
      address: record("Address", {
        street: "string",
        city: "string",
        postCode: "string",
        latitude: "double",
        longitude: "double",
      }),
      roles: listOf("string"),
      recentScores: listOf("int"),
    }),
  },
  {
    name: "orders",
    make: makeOrder,
    codecs: {
      maps: msgpack.codec<Order>({ pooled: true }),
      tuples: msgpack.codec<OrderRow>({ pooled: true }),
      mapList: msgpack.codec<Order[]>(),
      tupleList: msgpack.codec<OrderRow[]>(),
    },
    schema: record("Order", {
      id: "int",
      status: { type: "enum", name: "Status", symbols: ["new", "paid", "shipped", "cancelled"] },
      placedAt: { type: "long", logicalType: "timestamp-millis" },
      customer: record("Customer", { id: "int", fullName: "string", email: "string" }),
      lines: listOf(record("Line", { sku: "string", quantity: "int", unitPrice: "double" })),
      total: "double",
      currency: "string",
      isGift: "boolean",
      note: ["null", "string"],
    }),
  },
];

interface Library {
  write(value: unknown): Uint8Array;
  read(bytes: Uint8Array): unknown;
}

const packing = (packr: Packr): Library => ({
  write: (value) => packr.pack(value),
  read: (bytes) => packr.unpack(bytes),
});
const own = (codec: MsgpackCodec<unknown>): Library => ({
  write: (value) => codec.encode(value),
  read: (bytes) => codec.parse(bytes),
});

/** Avro has no absent member, only null. */
const comparable = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, each) => (key === "note" ? (each ?? undefined) : each)));

/** Each contest has the baseline first, then Wireform. Every library works on its own bytes. */
function contests(): {
  name: string;
  values: unknown[];
  targets: [read: number, write: number];
  libraries: Record<string, Library>;
}[] {
  return MODELS.flatMap(({ name, make, codecs, schema }) =>
    [false, true].flatMap((isList) => {
      // Decoded, so that the strings are flat.
      const records = decode(encode(times(1000, make))) as unknown[];
      const values = isList ? [records] : records;
      const type = avroType(isList ? listOf(schema) : schema);
      const title = `${name}, ${isList ? "in a list" : "one at a time"}`;
      return [
        {
          name: `maps, ${title}, against msgpackr`,
          values,
          targets: [4, 3] as [number, number],
          libraries: {
            msgpackr: packing(new Packr({ useRecords: false })),
            Wireform: own(isList ? codecs.mapList : codecs.maps),
            "@msgpack/msgpack": {
              write: (value: unknown) => encode(value),
              read: (bytes: Uint8Array) => decode(bytes),
            },
          },
        },
        {
          name: `tuples, ${title}, against msgpackr's records`,
          values,
          targets: [1, 1] as [number, number],
          libraries: {
            // Its structures are shared between messages, which is its fastest way.
            msgpackr: packing(new Packr({ structures: [] })),
            Wireform: own(isList ? codecs.tupleList : codecs.tuples),
            avsc: {
              write: (value: unknown) => type.toBuffer(value),
              read: (bytes: Uint8Array) => type.fromBuffer(bytes as Buffer),
            },
          },
        },
      ] as ReturnType<typeof contests>;
    }),
  );
}

export function msgpackRows(): Row[] {
  assert(isNativeAccelerationEnabled, "msgpackr runs without its addon");
  return contests().flatMap(({ name, values, targets, libraries }): Row[] => {
    const entries = Object.entries(libraries);
    const rowOf = (verb: string, target: number, run: (library: Library) => (index: number) => unknown) => {
      const [baseline, wireform, ...peers] = entries.map(([label, library]) => [label, run(library)] as const);
      return {
        name: `MessagePack ${verb} ${name}`,
        target: [target, target] as [number, number],
        inputs: values.map((_, i) => i),
        baseline: baseline[1],
        wireform: wireform[1],
        peers: Object.fromEntries(peers),
      };
    };
    const libraryOf = (contender: string) => libraries[contender] ?? entries[contender === "baseline" ? 0 : 1][1];
    return [
      {
        ...rowOf("read", targets[0], ({ read, write }) => {
          const stored = values.map((value) => Buffer.from(write(value)));
          return (i) => read(stored[i]);
        }),
        comparable,
      },
      {
        ...rowOf(
          "write",
          targets[1],
          ({ write }) =>
            (i) =>
              write(values[i]),
        ),
        comparable: (bytes: Uint8Array, contender) => comparable(libraryOf(contender).read(Buffer.from(bytes))),
      },
    ];
  });
}

export function msgpackFigures(): Figure[] {
  return contests()
    .filter(({ values }) => values.length > 1)
    .flatMap(({ name, values, libraries }) => {
      const [form, model] = name.split(", ");
      const asJson = { write: (value: unknown) => Buffer.from(JSON.stringify(value)) };
      return Object.entries(form === "maps" ? { JSON: asJson, ...libraries } : libraries).map(([label, { write }]) => ({
        name: `Size of one of the ${model}: ${label}${label === "JSON" || label === "avsc" ? "" : label === "msgpackr" && form === "tuples" ? ", records" : `, ${form}`}`,
        value: values.reduce((sum: number, value) => sum + write(value).length, 0) / values.length,
        unit: " bytes",
      }));
    });
}
