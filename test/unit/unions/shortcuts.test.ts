// Generated code makes a union's simplest choices itself. It must choose as the runtime's table does.

import { expect, test } from "vitest";
import { json, msgpack } from "wireform";
import { refusal } from "../../support/failure.js";

type Event =
  | { kind: "move"; axis: "x"; by: number }
  | { kind: "move"; axis: "y"; to: string }
  | { kind: 1 | true; count: number }
  | { kind: 'a"b'; note: string }
  | string;

test("literals choose the variant, at each level", () => {
  const events = [
    { kind: "move", axis: "x", by: 1 },
    { kind: "move", axis: "y", to: "top" },
    { kind: 1, count: 2 },
    { kind: true, count: 3 },
    { kind: 'a"b', note: "" },
    "text",
  ] as Event[];
  const all = { by: 9, to: "other", count: 9, note: "other" };
  const crowded = events.map((event) => (typeof event === "string" ? event : { ...all, ...event }));
  expect(JSON.parse(json.stringify<Event[]>(crowded))).toEqual(events);
  expect(msgpack.parse<unknown>(msgpack.encode<Event[]>(crowded))).toEqual(events);
});

test.each([
  [{ kind: "jump" }, "variant at $"],
  [{ kind: "1", count: 1 }, "variant at $"],
  [{ kind: "move", axis: "z", count: 1 }, "variant at $"],
  [{ kind: "move", axis: "x", to: "top" }, "type at $.by"],
  [Object.assign([], { kind: 1, count: 1 }), "type at $"],
  [Object.assign(() => 1, { kind: 1, count: 1 }), "type at $"],
  [null, "type at $"],
])("%o is no event", (value, expected) => expect(refusal(() => json.stringify<Event>(value as Event))).toBe(expected));

interface Named {
  id: number;
  'full "name"': string;
}
interface Placed {
  id: number;
  city: string;
  /** @serial view=inner */
  floor: number;
}
const shapes = json.codec<Named | Placed>();

test("members choose the variant, and a value with those of both is merged", () => {
  const write = (value: object) => JSON.parse(shapes.stringify(value as Named));
  expect(write({ id: 1, 'full "name"': "a", other: 1 })).toEqual({ id: 1, 'full "name"': "a" });
  expect(write({ id: 1, city: "b" })).toEqual({ id: 1, city: "b" });
  expect(write(Object.create({ id: 1, city: "b" }))).toEqual({ id: 1, city: "b" });
  expect(write({ id: 1, city: "b", 'full "name"': "a" })).toEqual({ id: 1, city: "b", 'full "name"': "a" });
  expect(write({ id: 1, city: undefined, 'full "name"': "a" })).toEqual({ id: 1, 'full "name"': "a" });
  expect(refusal(() => write({ id: "1", city: "b" }))).toBe("type at $.id");
});

class Tagged {
  kind = "plain";
  own = 1;
}

test("an instance goes to its class, though it has a plain variant's literal", () => {
  type Either = Tagged | { kind: "plain"; size?: number } | { kind: "other" };
  expect(json.stringify<Either>(new Tagged())).toBe('{"kind":"plain","own":1}');
  expect(json.stringify<Date | { at?: number }>(new Date(0))).toBe('"1970-01-01T00:00:00.000Z"');
});
