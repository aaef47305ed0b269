import assert from "node:assert/strict";
import { fuzzIssues, fuzzValues } from "./issues.js";
import { Undecided } from "./types.js";
import { agree, utf8Text } from "./verdict.js";

export const INSERTS = [...'{}[],:"\\-+.eE0 \n', "null", "true", "\\u", "\\ud800", '"a":1,', "1e5", "00", "é"];

/** The same data as another writer might spell it: other spaces, order, escapes and number forms. */
function respelled(random, data, isWild) {
  const space = () => (isWild && random.chance(0.3) ? random.pick([" ", "\n    ", "\t", "\r\n"]) : "");
  const list = (parts) => parts.map((part) => space() + part + space()).join(",") || space();
  const escaped = (unit) =>
    isWild && random.chance(0.05)
      ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`
      : JSON.stringify(unit).slice(1, -1);
  const spell = (value) => respelled(random, value, isWild);
  if (typeof data === "string")
    return `"${[...data].map((character) => (character.length > 1 ? character : escaped(character))).join("")}"`;
  if (Array.isArray(data)) return `[${list(data.map(spell))}]`;
  if (data === null || typeof data !== "object") {
    return typeof data === "number" && !Number.isInteger(data) && random.chance(0.3)
      ? data.toPrecision(17 + random.below(5))
      : JSON.stringify(data);
  }
  const entries = random.chance(0.5) ? random.shuffled(Object.entries(data)) : Object.entries(data);
  return `{${list(entries.map(([key, item]) => `${spell(key)}${space()}:${space()}${spell(item)}`))}}`;
}

/** JSON.parse cannot be the judge of integers that it rounds. */
function parsed(bytes) {
  const text = utf8Text(bytes);
  const data = JSON.parse(text);
  if (/(^|[[:,\s-])\d{16,}([\s,\]}]|$)/.test(text)) throw new Undecided();
  return data;
}

export function fuzzJson(random, type, { typed, unknown, skipping }, onInput) {
  const value = type.make();
  const text = onInput(typed.stringify(value));
  assert.equal(text, JSON.stringify(type.toJson(value)));
  assert.equal(unknown.stringify(type.toJson(value), { indent: 1 }), JSON.stringify(type.toJson(value), null, 1));
  assert.deepEqual(typed.parse(text), value);
  assert.deepEqual(
    typed.parse(typed.encode(value, { naming: "snake_case", indent: 2, width: 60 }), { naming: "snake_case" }),
    value,
  );

  assert.deepEqual(typed.toValue(value), JSON.parse(text));
  assert.equal(
    JSON.stringify(typed.toValue(value, { naming: "snake_case", omitNull: true })),
    typed.stringify(value, { naming: "snake_case", omitNull: true }),
  );
  fuzzValues(typed, text);

  const other = onInput(respelled(random, type.toJson(value), random.chance(0.5)));
  assert.deepEqual(typed.parse(other), value);
  for (let i = 0; i < 8; i++) {
    const bytes = onInput(random.damaged(Buffer.from(random.pick([text, other])), INSERTS));
    // JSON.parse forgets how a number was spelled, and a repeated member's earlier values.
    const isStricter = ({ code, message }) =>
      code === "range" || /expected an integer/.test(message) || !unknown.safeParse(bytes, { duplicates: "reject" }).ok;
    agree(
      unknown.safeParse(bytes),
      () => parsed(bytes),
      () => false,
    );
    agree(typed.safeParse(bytes), () => type.fromJson(parsed(bytes)), isStricter);
    const settings = random.pick([
      undefined,
      undefined,
      { coerce: true },
      { unknownMembers: "reject", duplicates: "reject" },
    ]);
    fuzzValues(typed, bytes.toString(), settings);
    fuzzIssues(typed, bytes);
    const wrapped = Buffer.concat([Buffer.from('{"x":'), bytes, Buffer.from("}")]);
    agree(
      skipping.safeParse(wrapped),
      () => (JSON.parse(utf8Text(wrapped)), {}),
      () => false,
    );
  }
}
