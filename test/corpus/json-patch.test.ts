import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { json, WireError } from "wireform";
import { corpus } from "./folder.js";

const enabled = ["tests.json", "spec_tests.json"]
  .flatMap((name) => JSON.parse(readFileSync(join(corpus, "json-patch", name), "utf8")))
  .filter((each) => each.patch && !each.disabled);

/** A result of another kind than its target cannot be that very object. */
const isInPlace = ({ doc, expected = doc }) =>
  typeof doc === "object" && Array.isArray(doc) === Array.isArray(expected);

test("nearly all the cases can apply in place", () => {
  expect([enabled.length, enabled.filter(isInPlace).length]).toEqual([108, 106]);
});

test.each(enabled)("$comment $error $patch", (each) => {
  for (const operations of [each.patch, JSON.stringify(each.patch)]) {
    const target: unknown = structuredClone(each.doc);
    const isRefused = each.error !== undefined || !isInPlace(each);
    if (isRefused) expect(() => json.applyPatch(target, operations)).toThrow(WireError);
    else expect(json.applyPatch(target, operations)).toBe(target);
    expect(target).toStrictEqual(isRefused ? each.doc : (each.expected ?? each.doc));
  }
});
