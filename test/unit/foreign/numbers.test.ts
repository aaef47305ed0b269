import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { json, type NumberText, type RawJson, xml } from "wireform";
import { failure, refusal } from "../../support/failure.js";

interface Price {
  amount: NumberText;
  /** @xml attribute xsd=decimal */
  tax?: NumberText | null;
  /** @json as=string */
  quoted?: NumberText;
}
const [prices, xmlPrices] = [json.codec<Price>(), xml.codec<Price>()];

test("NumberText keeps each digit as it is spelled", () => {
  const text = '{"amount":1234567890.123456789012,"tax":20.00,"quoted":"1E+400"}';
  const price = prices.parse(text);
  expect(price).toEqual({ amount: "1234567890.123456789012", tax: "20.00", quoted: "1E+400" });
  expect(prices.stringify(xmlPrices.parse(xmlPrices.stringify(price)))).toBe(text);
  expect(prices.stringify({ amount: "1.50" }, { indent: 1 })).toBe('{\n "amount": 1.50\n}');
});

test("NumberText is always a number on the wire", () => {
  expect(["+1", "007", ".5", "5.", "-0"].map((amount) => prices.stringify({ amount }).slice(10, -1))).toEqual([
    "1",
    "7",
    "0.5",
    "5",
    "-0",
  ]);
  for (const amount of ["", ".", "NaN", '1,"x":2', "1 ", 1 as never]) {
    expect(refusal(() => prices.stringify({ amount }))).toBe("type at $.amount");
    expect(failure(() => xmlPrices.stringify({ amount })).code).toBe("type");
  }
  expect(refusal(() => prices.parse('{"amount":"1"}'))).toBe("type at $.amount");
  expect(prices.parse('{"amount":"1.0"}', { coerce: true }).amount).toBe("1.0");
  expect(failure(() => xmlPrices.stringify({ amount: "1", tax: "1e99999999" })).code).toBe("limit");
});

interface Total {
  /** @xml xsd=decimal */
  sum: number;
}

test("xsd=decimal refuses a value that a number would change", () => {
  const read = (text: string) => xml.parse<Total>(`<Total><sum>${text}</sum></Total>`).sum;
  expect(["802.00", "+0.10", "-000.5", "0"].map(read)).toEqual([802, 0.1, -0.5, 0]);
  for (const text of ["99999999999999.99", "9007199254740993", `0.${"0".repeat(400)}1`])
    expect(failure(() => read(text)).message).toContain("NumberText");
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (sum) => {
      const text = xml.stringify<Total>({ sum });
      expect([/\de/.test(text), xml.parse<Total>(text).sum + 0]).toEqual([false, sum + 0]);
    }),
    { seed: 1 },
  );
});

class Invoice {
  id = 0;
  /** @serial extra */
  rest: Record<string, RawJson> = {};
}

test("an extra of RawJson passes values through untouched", () => {
  const text = '{"id":1,"x":1234567890.123456789012,"y":[20.00, {"z":"\\u00e9"}],"n":null}';
  expect(json.stringify(json.parse<Invoice>(text))).toBe(text);
  expect(failure(() => json.stringify<Invoice>({ id: 1, rest: { x: "1}" } })).code).toBe("type");
  expect(xml.parse<Invoice>("<Invoice><x>1.50</x></Invoice>").rest).toEqual({ x: "1.50" });
});

test("largeIntegers rounds for a number, and for nothing else", () => {
  const [text, settings] = ["9223372036854775807", { largeIntegers: "round" } as const];
  expect(failure(() => json.parse<number>(text)).message).toContain("largeIntegers");
  expect(json.parse<number[]>(`[${text}]`, settings)).toEqual(JSON.parse(`[${text}]`));
  expect(xml.parse<number>(`<double>${text}</double>`, settings)).toBe(Number(text));
  expect([json.parse<unknown>(text, settings), json.parse<bigint>(text, settings)]).toEqual([
    BigInt(text),
    BigInt(text),
  ]);
  expect(failure(() => json.parse<number>("9".repeat(400), settings)).code).toBe("range");
});

/** @serial flags */
enum Access {
  Read = 1 << 0,
  Write = 1 << 1,
  Both = Read | Write,
  /** @serial name=Run */
  Execute = 1 << 2,
  Owner = 2 ** 40,
}
interface Grant {
  bits: Access;
  /** @serial as=name */
  names: Access;
}
const [grants, xmlGrants] = [json.codec<Grant>(), xml.codec<Grant>()];

test.each([
  [0, "0", ""],
  [3, "Both", "Both"],
  [5, "Read, Run", "Read Run"],
  [2 ** 40 + 7, "Both, Run, Owner", "Both Run Owner"],
])("flags: %d", (bits, inJson, inXml) => {
  const grant = { bits, names: bits };
  expect(JSON.parse(grants.stringify(grant))).toEqual({ bits, names: inJson });
  expect(xml.parse<{ names: string }>(xmlGrants.stringify(grant), { root: "Grant" }).names).toBe(inXml);
  expect([grants.parse(grants.stringify(grant)), xmlGrants.parse(xmlGrants.stringify(grant))]).toEqual([grant, grant]);
  expect(new Ajv2020().validate(json.schema<Grant>(), grants.toValue(grant))).toBe(true);
});

test("among names, no flags may be a bare 0, as .NET writes them", () => {
  const [text, none] = ['{"bits":0,"names":0}', { bits: 0, names: 0 }];
  expect([grants.parse(text), grants.fromValue(none)]).toEqual([none, none]);
  expect(new Ajv2020().validate(json.schema<Grant>(), none)).toBe(true);
  for (const names of [1, 0.5]) expect(refusal(() => grants.fromValue({ bits: 0, names }))).toBe("type at $.names");
});

test("flags takes no other bit and no other name", () => {
  for (const bits of [8, -1, 1.5]) expect(refusal(() => grants.stringify({ bits, names: 1 }))).toBe("type at $.bits");
  expect(refusal(() => grants.parse('{"bits":9,"names":"Read"}'))).toBe("type at $.bits");
  expect(refusal(() => grants.parse('{"bits":1,"names":"Read, Fly"}'))).toBe("type at $.names");
  expect(json.parse<Map<Access, number>>('{"5":1}')).toEqual(new Map([[5, 1]]));
});

enum Plain {
  A = 1,
  B = 2,
}

test("a combination in an enum without flags names the tag", () => {
  expect(failure(() => json.parse<Plain>("3")).message).toContain("flags");
  expect(failure(() => json.parse<Plain>("4")).message).not.toContain("flags");
});
