import assert from "node:assert/strict";
import { decode, DecodeError, decodeTimestampToTimeSpec, encode, ExtData, ExtensionCodec } from "@msgpack/msgpack";
import { fuzzIssues } from "./issues.js";
import { Refused, Undecided } from "./types.js";
import { agree } from "./verdict.js";

const HEADS =
  "c0 c1 c2 80 81a161 90 91 a0 d9 d90161 dc00 de0001 c401 cb cf d3 d4050a d6ff d7ff c70cff dbffff ddffffffff a2c3a9 efbfbd";
export const INSERTS = HEADS.split(" ").map((hex) => Buffer.from(hex, "hex"));

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function textOf(bytes) {
  try {
    return utf8.decode(bytes);
  } catch {
    throw new Refused();
  }
}

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: -1,
  encode: () => null,
  decode(data) {
    const { sec, nsec } = [4, 8, 12].includes(data.length) ? decodeTimestampToTimeSpec(data) : {};
    const date = new Date(sec * 1000 + Math.floor(nsec / 1e6));
    return nsec < 1e9 && date.getTime() === date.getTime() ? date : new ExtData(-1, data);
  },
});

/** Keys that the library has met, less those that its result has. It forgets a repeated key's earlier values. */
let forgotten = 0;

const OPTIONS = {
  extensionCodec,
  useBigInt64: true,
  keyDecoder: { canBeCached: () => true, decode: (bytes, at, length) => textOf(bytes.subarray(at, at + length)) },
  // The library makes every key text.
  mapKeyConverter(key) {
    if (typeof key !== "string") throw new Undecided();
    forgotten++;
    return key;
  },
};

/** The library does not check UTF-8, so each string is taken from a second reading that leaves it as bytes. */
function checked(data, raw) {
  if (typeof data === "string") return textOf(raw);
  if (typeof data === "bigint" && !Number.isSafeInteger(Number(data))) throw new Undecided();
  if (typeof data === "bigint") return Number(data);
  if (data instanceof Uint8Array) return Uint8Array.from(data);
  if (Array.isArray(data)) return data.map((item, i) => checked(item, raw[i]));
  if (data === null || Object.getPrototypeOf(data) !== Object.prototype) return data;
  forgotten -= Object.keys(data).length;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, checked(item, raw[key])]));
}

function decoded(bytes) {
  // The library makes room for a list before it looks for the items.
  const limited = { ...OPTIONS, maxArrayLength: bytes.length };
  try {
    const raw = decode(bytes, { ...limited, rawStrings: true });
    forgotten = 0;
    const data = checked(decode(bytes, limited), raw);
    if (forgotten > 0) throw new Undecided();
    return data;
  } catch (error) {
    if (/__proto__/.test(error.message)) throw new Undecided();
    throw error instanceof DecodeError || error instanceof RangeError ? new Refused() : error;
  }
}

function withoutExtensions(data) {
  if (data instanceof ExtData) throw new Refused();
  if (typeof data === "object" && data !== null) Object.values(data).forEach(withoutExtensions);
  return data;
}

/** The same data as another writer might give it: in another order, and with longer heads and numbers. */
function respelled(random, data) {
  const withHead = (first, length, parts) => {
    const isLong = length > 65535 || random.chance(0.5);
    const head = Buffer.alloc(isLong ? 5 : 3, first + Number(isLong));
    head.writeUIntBE(length, 1, head.length - 1);
    return Buffer.concat([head, ...parts]);
  };
  const spell = (each) => (random.chance(0.3) ? encode(each) : respelled(random, each));
  if (typeof data === "string") return withHead(0xda, Buffer.byteLength(data), [Buffer.from(data)]);
  if (data instanceof Uint8Array) return withHead(0xc5, data.length, [data]);
  if (Array.isArray(data)) return withHead(0xdc, data.length, data.map(spell));
  if (Number.isSafeInteger(data))
    return random.chance(0.5)
      ? encode(BigInt(data), { useBigInt64: true })
      : encode(data, { forceIntegerToFloat: true });
  if (data === null || Object.getPrototypeOf(data) !== Object.prototype) return encode(data);
  const entries = random.shuffled(Object.entries(data));
  return withHead(0xde, entries.length, entries.flat().map(spell));
}

/** The judge sees every fault. */
const isStricter = () => false;

export function fuzzMsgpack(random, type, { typed, unknown, skipping }, onInput) {
  const value = type.make();
  const data = type.toJson(value);
  const bytes = onInput(Buffer.from(typed.encode(value)));
  assert.deepEqual(decoded(bytes), data);
  assert(bytes.length <= encode(data).length, "a shorter form exists");
  assert.deepEqual(Buffer.from(unknown.encode(data)), bytes);
  assert.deepEqual(typed.parse(bytes), value);
  assert.deepEqual(typed.parse(typed.encode(value, { naming: "snake_case" }), { naming: "snake_case" }), value);

  const other = onInput(Buffer.from(random.chance(0.3) ? encode(data) : respelled(random, data)));
  assert.deepEqual(typed.parse(other), value);
  for (let i = 0; i < 8; i++) {
    const damaged = onInput(random.damaged(random.pick([bytes, other]), INSERTS));
    const wrapped = Buffer.concat([Buffer.from("81a178", "hex"), damaged]);
    agree(unknown.safeParse(damaged), () => withoutExtensions(decoded(damaged)), isStricter);
    agree(typed.safeParse(damaged), () => type.fromJson(decoded(damaged)), isStricter);
    agree(skipping.safeParse(wrapped), () => (decoded(wrapped), {}), isStricter);
    fuzzIssues(typed, damaged);
  }
}
