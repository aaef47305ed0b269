// The other ways of reading one document must agree with plain `safeParse`.

import assert from "node:assert/strict";
import { WireError } from "wireform";

const ENDS_READING = ["syntax", "encoding", "limit"];
const outcomeOf = (result) =>
  result.ok ? { value: result.value } : { code: result.error.code, path: result.error.path };

export function fuzzIssues(codec, bytes, settings) {
  const first = codec.safeParse(bytes, settings);
  const all = codec.safeParse(bytes, { ...settings, errors: "all" });
  const invalid = [];
  const lenient = codec.safeParse(bytes, {
    ...settings,
    onInvalidItem: (error) => invalid.push(error),
    unknownMembers() {},
  });
  if (first.ok) {
    assert.deepEqual([all, lenient, invalid], [first, first, []]);
    return;
  }
  const { issues } = all.error;
  // A union adds its own code to a first fault only.
  if (first.error.code !== "variant") assert.deepEqual(issues[0], first.error.issues[0]);
  assert(issues.slice(0, -1).every(({ code }) => !ENDS_READING.includes(code)));
  assert.equal(new Set(issues.map((issue) => JSON.stringify(issue))).size, issues.length, "an issue is repeated");
  assert(issues.every(({ message }) => !message.includes("\0")));
  assert(!lenient.ok || invalid.length > 0, "an item was left out in silence");
}

export function fuzzValues(codec, text, settings) {
  let data;
  try {
    data = JSON.parse(text);
  } catch {
    return;
  }
  // Spelled anew, the text has only what JSON.parse has kept. It would round these integers, or make them infinite.
  const same = JSON.stringify(data);
  if (/\d{16}|e\+?\d\d|e-\d{3}|-0/i.test(text + same)) return;
  let given;
  try {
    given = { ok: true, value: codec.fromValue(data, settings) };
  } catch (error) {
    assert(error instanceof WireError);
    given = { ok: false, error };
  }
  assert.deepEqual(outcomeOf(given), outcomeOf(codec.safeParse(same, settings)));
}
