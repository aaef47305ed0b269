import fc from "fast-check";
import { expect, test } from "vitest";
import { json, WireError } from "wireform";

const check = (property: fc.IProperty<unknown>, numRuns = 500) => fc.assert(property, { seed: 7, numRuns });
const anyString = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ maxLength: 200, size: "max" }),
  fc.array(fc.nat(0xffff), { maxLength: 90, size: "max" }).map((units) => String.fromCharCode(...units)),
);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

class Item {
  constructor(
    readonly id: bigint,
    readonly name: string,
    readonly at: Date,
    readonly scores: Map<string, number>,
    readonly bytes: Uint8Array | null,
    readonly children: Item[],
  ) {}
}
const { item } = fc.letrec<{ item: Item }>((self) => ({
  item: fc
    .tuple(
      fc.bigInt(),
      anyString,
      fc.date({ noInvalidDate: true }),
      fc
        .array(
          fc.tuple(
            anyString,
            finite.map((n) => n + 0),
          ),
          { maxLength: 3 },
        )
        .map((entries) => new Map(entries)),
      fc.option(fc.uint8Array()),
      fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(self("item"), { maxLength: 3 })),
    )
    .map((fields) => new Item(...fields)),
}));

test("a model survives a round trip as text and as bytes", () => {
  check(
    fc.property(item, (value) => {
      expect(json.parse<Item>(json.stringify(value))).toStrictEqual(value);
      expect(
        json.parse<Item>(json.encode(value, { naming: "PascalCase", indent: 1 }), { naming: "PascalCase" }),
      ).toStrictEqual(value);
    }),
    200,
  );
});

test("strings equal the built-in's in both directions", () => {
  check(
    fc.property(anyString, fc.nat(3000), (part, times) => {
      const text = part.repeat(times % 50 === 0 ? times : 1);
      expect(json.stringify(text)).toBe(JSON.stringify(text));
      expect(json.parse<string>(JSON.stringify(text))).toBe(text);
      expect(json.parse<string>(json.encode(text, { escape: "ascii" }))).toBe(text);
    }),
  );
});

test("long runs of one script, and whatever breaks them, equal the built-in's in both directions", () => {
  const letter = fc.constantFrom(..."aaaéя語😀", "\\n", "\\u0001");
  const length = fc.oneof(fc.nat(60), fc.integer({ min: 8180, max: 8200 }));
  const interruption = fc.constantFrom("", " ", "\\n", '\\"', "\ufeff", "\ufffd", "\ud800", "\\udc00");
  check(
    fc.property(fc.array(fc.tuple(interruption, letter, length), { maxLength: 4 }), (runs) => {
      const text = `"${runs.map(([before, each, count]) => before + each.repeat(count)).join("")}"`;
      expect(json.parse<string>(text)).toBe(JSON.parse(text));
      expect(json.stringify<string>(JSON.parse(text))).toBe(JSON.stringify(JSON.parse(text)));
      expect(json.parse<string>(Buffer.from(text))).toBe(JSON.parse(Buffer.from(text).toString()));
      expect(() => json.parse<string>(`${text.slice(0, -1)}\t"`)).toThrow(WireError);
      expect(() => json.parse<string>(text.slice(0, -1))).toThrow(WireError);
    }),
  );
});

test("a long string is escaped rightly wherever a special character falls, whatever was written before it", () => {
  const specials = ["", '"', "\x1f", "\x7f", "\x80", "\u0100", "\u0122", "\u2222", "😀", "\ud800", "\udc00\ud800😀"];
  for (const before of ["a".repeat(60), "é".repeat(60)])
    for (const at of [0, 1, 2, 3, 4, 60, 4094, 4095, 4096, 4097])
      for (const special of specials)
        for (const after of ["", "ż", "b".repeat(61)]) {
          const pair: [string, string] = [before, "a".repeat(at) + special + after];
          expect(json.stringify(pair) === JSON.stringify(pair)).toBe(true);
        }
});

test("doubles equal the built-in's in both directions", () => {
  const everyday = fc
    .tuple(fc.nat(), fc.nat(), fc.integer({ min: -7, max: 17 }), fc.integer({ min: 1, max: 17 }))
    .map(([high, low, power, digits]) => Number(((high / 2 ** 31 + low / 2 ** 62) * 10 ** power).toPrecision(digits)));
  check(
    fc.property(fc.array(fc.oneof(finite, everyday), { minLength: 50, maxLength: 50 }), (numbers) => {
      expect(json.stringify(numbers)).toBe(JSON.stringify(numbers));
      // One at a time, no engine's own function writes them.
      expect(numbers.map((number) => json.stringify<number>(number))).toEqual(numbers.map((n) => JSON.stringify(n)));
      expect(json.parse<number[]>(JSON.stringify(numbers))).toEqual(JSON.parse(JSON.stringify(numbers)));
    }),
  );
  const decimal = fc.stringMatching(/^-?(0|[1-9]\d{0,11})\.\d{1,24}(e-?\d{1,2})?$/);
  check(
    fc.property(decimal, (text) => void expect(json.parse<number>(text)).toBe(Number(text))),
    5000,
  );
});

test("a decimal beside the midpoint of two doubles rounds as the built-in rounds it", () => {
  const beside = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: 5, max: 66 }), fc.integer({ min: 16, max: 20 }))
    .chain(([mantissa, places, kept]) => {
      const midpoint = String((2n * mantissa + 1n) * 5n ** BigInt(places));
      const keptPlaces = places - Math.max(midpoint.length - kept, 0);
      const below = BigInt(midpoint.slice(0, kept));
      return fc.constantFrom(below, below + 1n).map((digits) => {
        const text = String(digits).padStart(keptPlaces + 1, "0");
        return `${text.slice(0, -keptPlaces)}.${text.slice(-keptPlaces)}`;
      });
    });
  check(
    fc.property(beside, (text) => void expect(json.parse<number>(text)).toBe(Number(text))),
    5000,
  );
});

test("dates equal the built-in's in both directions", () => {
  const date = fc.oneof(
    fc.date({ noInvalidDate: true }),
    fc.date({ min: new Date(0), max: new Date("9999-12-31"), noInvalidDate: true }),
  );
  check(
    fc.property(date, (value) => {
      expect(json.stringify(value)).toBe(JSON.stringify(value));
      expect(json.parse<Date>(JSON.stringify(value))).toEqual(value);
    }),
    3000,
  );
});

test("damaged input gives a value or a WireError, and the value is JSON.parse's", () => {
  check(
    fc.property(item, fc.nat(), fc.nat(255), (value, at, byte) => {
      const bytes = json.encode(value);
      bytes[2 + (at % (bytes.length - 2))] = byte;
      const typed = json.safeParse<Item>(bytes);
      expect(typed.ok ? typed.value : typed.error).toBeInstanceOf(typed.ok ? Item : WireError);
      let isValid = true;
      try {
        JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
      } catch {
        isValid = false;
      }
      expect([json.safeParse<unknown>(bytes).ok, json.safeParse<{ skipped?: 1 }>(bytes).ok]).toEqual([
        isValid,
        isValid,
      ]);
    }),
  );
});

test("cut input is never completed by bytes from an earlier call", () => {
  check(
    fc.property(item, fc.nat(), (value, at) => {
      const bytes = json.encode(value);
      json.parse<Item>(bytes);
      const cut = json.safeParse<Item>(bytes.subarray(0, at % bytes.length));
      expect(cut.ok || cut.error.code).toMatch(/syntax|encoding/);
    }),
  );
});
