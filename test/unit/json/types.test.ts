import { describe, expect, test } from "vitest";
import { json } from "wireform";
import { failure, refusal } from "../../support/failure.js";

enum Level {
  Low = 1,
  High = 5,
}
const enum Colour {
  Red = "r",
  Green = "g",
}
type UserId = string & { readonly brand: unique symbol };
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
interface Named {
  name: string;
}
interface Person extends Named {
  age: number;
  email?: string;
}
class Cat {
  lives!: number;
}
class Dog {
  breed!: string;
}

/** Reads the text and writes it back. */
function kept<T>(codec: { parse(text: string): T; stringify(value: T): string }, text: string): T {
  const value = codec.parse(text);
  expect(codec.stringify(value)).toBe(text);
  return value;
}

describe("scalars", () => {
  test("literals, enums, templates and brands are checked both ways", () => {
    const codec = json.codec<[Level, Colour, "a" | 2 | true, `v${number}.${string}`, UserId, 5n]>();
    expect(kept(codec, '[5,"g",2,"v1.x","u",5]')).toEqual([Level.High, Colour.Green, 2, "v1.x", "u", 5n]);
    expect(failure(() => codec.parse('[2,"g",2,"v1.x","u",5]')).message).toContain("expected one of 1, 5, found 2");
    expect(refusal(() => codec.parse('[5,"G",2,"v1.x","u",5]'))).toBe("type at $[1]");
    expect(refusal(() => codec.parse('[5,"g",false,"v1.x","u",5]'))).toBe("type at $[2]");
    expect(refusal(() => codec.parse('[5,"g",2,"vx.x","u",5]'))).toBe("type at $[3]");
    expect(refusal(() => json.stringify<Level>(3 as Level))).toBe("type at $");
  });

  test("a number is never changed into another", () => {
    expect(json.parse<number[]>("[9007199254740992,1e21,1000000000000000000000,-0,1152921504606847000]")).toEqual([
      2 ** 53,
      1e21,
      1e21,
      -0,
      2 ** 60,
    ]);
    for (const text of ["1152921504606846976", "-9007199254740993", "1e999", "1".repeat(400)])
      expect(failure(() => json.parse<number>(text)).code).toBe("range");
    expect(failure(() => json.stringify<number>(Infinity)).code).toBe("range");
  });

  test("a bigint is read from digits, bare or quoted", () => {
    expect(json.parse<bigint[]>('[0,-5,"12",123456789012345678901234567890]')).toEqual([
      0n,
      -5n,
      12n,
      123456789012345678901234567890n,
    ]);
    for (const text of ["1.5", "1e3", '""', '"0x1"', '" 1"', "true"])
      expect(failure(() => json.parse<bigint>(text)).code).toBe("type");
  });

  test.each([
    ["2024-02-29T10:20:30.123Z", "2024-02-29T10:20:30.123Z"],
    ["2024-02-29T10:20:30", "2024-02-29T10:20:30.000Z"],
    ["2024-02-29", "2024-02-29T00:00:00.000Z"],
    ["2024-02-29 10:20", "2024-02-29T10:20:00.000Z"],
    ["2024-02-29T10:20:30.1234567+02:00", "2024-02-29T08:20:30.123Z"],
    ["2024-02-29T10:20:30\\u002B0530", "2024-02-29T04:50:30.000Z"],
    ["0001-01-01T00:00:00-01", "0001-01-01T01:00:00.000Z"],
    ["-000001-01-01T00:00:00.000Z", "-000001-01-01T00:00:00.000Z"],
    ["\\/Date(-1000+0200)\\/", "1969-12-31T23:59:59.000Z"],
  ])("the date %s", (text, iso) => {
    expect(json.stringify(json.parse<Date>(`"${text}"`))).toBe(`"${iso}"`);
  });

  test.each([
    "2023-02-29",
    "2024-04-31",
    "2024-13-01",
    "2024-01-01T24:00:01Z",
    "2024-01-01T10:60Z",
    "2024-01-01T10",
    "1/2/2024",
    "2024-01-01x",
    "",
  ])("%j is no date", (text) => expect(failure(() => json.parse<Date>(`"${text}"`)).message).toContain("ISO 8601"));

  test("bytes and URLs", () => {
    expect(kept(json.codec<[Uint8Array, URL]>(), '["AQL/","https://example.com/a"]')).toEqual([
      new Uint8Array([1, 2, 255]),
      new URL("https://example.com/a"),
    ]);
    expect(json.parse<Uint8Array>('"_w"')).toEqual(new Uint8Array([255]));
    for (const text of ['"A"', '"AQ=/"', '"A Q="'])
      expect(failure(() => json.parse<Uint8Array>(text)).code).toBe("type");
    expect(failure(() => json.parse<URL>('"/relative"')).code).toBe("type");
  });
});

describe("containers", () => {
  test("tuples", () => {
    const codec = json.codec<[string, number?, ...boolean[]]>();
    for (const text of ['["a"]', '["a",1]', '["a",1,true,false]']) expect(kept(codec, text)).toEqual(JSON.parse(text));
    expect(kept(json.codec<[...number[], string]>(), '[1,2,"z"]')).toEqual([1, 2, "z"]);
    expect(failure(() => json.parse<[number, number]>("[1]")).message).toContain("a list of 2 items, found 1");
    expect(failure(() => json.parse<[number, number]>("[1,2,3]")).code).toBe("type");
    expect(failure(() => json.stringify([1, 2, 3] as unknown as [number, number])).code).toBe("type");
  });

  test("sets and typed arrays", () => {
    expect(kept(json.codec<[ReadonlySet<string>, Float64Array, BigInt64Array]>(), '[["a"],[1.5],[-1]]')).toEqual([
      new Set("a"),
      new Float64Array([1.5]),
      new BigInt64Array([-1n]),
    ]);
    expect(refusal(() => json.parse<Int8Array>("[1,128]"))).toBe("range at $[1]");
    expect(refusal(() => json.parse<Int32Array>("[1.5]"))).toBe("range at $[0]");
    expect(refusal(() => json.parse<Float32Array>("[1e39]"))).toBe("range at $[0]");
  });

  test("maps", () => {
    expect(kept(json.codec<Map<number, string>>(), '{"2":"a","-1.5":"b"}')).toEqual(
      new Map([
        [2, "a"],
        [-1.5, "b"],
      ]),
    );
    expect(kept(json.codec<Map<bigint, Level>>(), '{"9007199254740993":1}')).toEqual(new Map([[9007199254740993n, 1]]));
    expect(kept(json.codec<Map<Level, 1>>(), '{"5":1}')).toEqual(new Map([[Level.High, 1]]));
    expect(kept(json.codec<Map<Cat, boolean>>(), '[[{"lives":9},true]]').keys().next().value).toBeInstanceOf(Cat);
    expect(refusal(() => json.parse<Record<number, 1>>('{"01":1}'))).toBe('type at $["01"]');
    expect(failure(() => json.stringify(new Map() as unknown as Record<string, 1>)).code).toBe("type");
  });

  test("an index signature beside members keeps both", () => {
    expect(kept(json.codec<{ id: number; [key: string]: number }>(), '{"id":1,"x":2}')).toEqual({ id: 1, x: 2 });
  });

  test("undefined in a list is written as null", () => {
    expect(kept(json.codec<(number | undefined)[]>(), "[1,null]")).toEqual([1, undefined]);
  });
});

describe("object types", () => {
  test("members come in declared order, a base's first", () => {
    expect(json.stringify<Person>({ email: "e", age: 1, name: "n" })).toBe('{"name":"n","age":1,"email":"e"}');
    expect(json.stringify<Omit<Person, "email"> & { id: 1 }>({ id: 1, age: 1, name: "n" })).toBe(
      '{"name":"n","age":1,"id":1}',
    );
    expect(json.parse<Partial<Person>>('{"age":2}')).toStrictEqual({ age: 2 });
    expect(refusal(() => json.parse<Record<Colour, number>>('{"r":1}'))).toBe("missing at $.g");
  });

  test("a recursive alias", () => {
    expect(kept(json.codec<Json>(), '{"a":[1,null,{"b":"c"},true]}')).toEqual({ a: [1, null, { b: "c" }, true] });
  });

  test("unknown is JSON.parse, but for integers that a number would change", () => {
    expect(kept(json.codec<unknown>(), '{"a":[9007199254740993,9007199254740992,1.5,"x"]}')).toEqual({
      a: [9007199254740993n, 2 ** 53, 1.5, "x"],
    });
    expect(json.stringify<unknown>({ d: new Date(0), u: undefined, m: new Map([["k", new Set([1])]]) })).toBe(
      '{"d":"1970-01-01T00:00:00.000Z","m":{"k":[1]}}',
    );
    for (const value of [() => 1, /x/, Symbol(), NaN])
      expect(failure(() => json.stringify<unknown>([value])).path).toBe("$[0]");
  });
});

class Accessors {
  static shared = 1;
  #name = "n";
  protected hidden = 1;
  handler = () => 1;
  created: string;
  constructor(options?: { unused: true }) {
    this.created = options ? "given" : "made";
  }
  get name() {
    return this.#name;
  }
  set name(value: string) {
    this.#name = value.toUpperCase();
  }
  get computed() {
    return 1;
  }
}
class Options {
  readonly host: string;
  readonly port: number;
  constructor({ host, port = 80 }: { host: string; port?: number }) {
    this.host = host;
    this.port = port;
  }
}
class Pet {
  constructor(public name: string) {}
}
class Rex extends Pet {
  override name = "Rex";
}
class ApiError extends Error {
  status = 500;
}

describe("members and construction", () => {
  test("public fields and get/set pairs are members, and nothing else", () => {
    expect(json.stringify(json.parse<Accessors>('{"name":"a","hidden":2,"computed":2}'))).toBe(
      '{"created":"made","name":"A"}',
    );
    expect(json.parse<Accessors>("{}").name).toBe("n");
  });

  test("a destructured parameter is fed by name", () => {
    expect(json.parse<Options>('{"host":"h"}')).toStrictEqual(new Options({ host: "h" }));
  });

  test("a subclass's initialiser does not undo the input", () => {
    expect(json.parse<Rex>('{"name":"Max"}').name).toBe("Max");
  });

  test("an Error's message is data, and its stack is not", () => {
    expect(json.stringify(json.parse<ApiError>('{"message":"no","status":404}'))).toBe('{"message":"no","status":404}');
  });
});

type Nest = { next?: Nest; value: string } | { next?: Nest; value: number };

describe("unions", () => {
  test("go by kind, then by a literal member, then by shape", () => {
    type Mixed =
      string | number | bigint | number[] | { kind: "a"; v: Date } | { kind: "b"; v: string } | Cat | Dog | null;
    const text =
      '["s",1,9007199254740993,[1],{"kind":"a","v":"1970-01-01T00:00:00.000Z"},{"kind":"b","v":"x"},{"lives":1},{"breed":"b"},null]';
    const list = kept(json.codec<Mixed[]>(), text);
    expect(list.map((each) => each?.constructor)).toEqual([
      String,
      Number,
      BigInt,
      Array,
      Object,
      Object,
      Cat,
      Dog,
      undefined,
    ]);
    expect(list[4]).toEqual({ kind: "a", v: new Date(0) });
    expect(kept(json.codec<("never" | Date)[]>(), '["never","1970-01-01T00:00:00.000Z"]')).toEqual([
      "never",
      new Date(0),
    ]);
    expect(kept(json.codec<(string[] | number[])[]>(), '[[],["a"],[1]]')).toEqual([[], ["a"], [1]]);
  });

  test("the fuller variant wins, and a wrong member is not dropped to fit a lesser one", () => {
    const codec = json.codec<Named | Person>();
    expect(kept(codec, '{"name":"n","age":1}')).toEqual({ name: "n", age: 1 });
    expect(failure(() => codec.parse('{"name":"n","age":"old"}')).code).toBe("variant");
  });

  test("when none fits, the nearest one's fault is the error, and equally near ones are listed", () => {
    expect(refusal(() => json.parse<Cat | Dog>('{"lives":"9"}'))).toBe("type at $.lives");
    const { code, message } = failure(() => json.parse<Cat | Dog>('{"lives":"9","breed":1}'));
    expect(code).toBe("variant");
    expect(message).toMatch(/Cat at "lives": expected a number.*Dog at "breed": expected a string/);
    expect(failure(() => json.parse<Cat | Dog>('{"lives":9,"breed":"b"}')).message).toContain("fit equally well");
  });

  test("nested unions are not tried over and over", () => {
    // At two tries a level, these would never end.
    const nest = (last: string) => `${'{"next":'.repeat(300)}{"value":${last}}${',"value":1}'.repeat(300)}`;
    const codec = json.codec<Nest>();
    kept(codec, nest('"s"'));
    expect(failure(() => codec.parse(nest("true"))).code).toBe("variant");
    expect(failure(() => codec.stringify(JSON.parse(nest("true")))).code).toBe("variant");
  });
});

test("a repeated undeclared member keeps its first place and its last value", () => {
  const text = '{"b":1,"id":0,"__proto__":2,"a":3,"b":4}';
  const value = json.parse<{ id: number; [name: string]: number }>(text);
  expect(json.stringify(value)).toBe('{"id":0,"b":4,"__proto__":2,"a":3}');
});

test("a Map that has the declared members keeps its entries under an index signature", () => {
  const sized = json.codec<{ size: number; [name: string]: number }>();
  expect(sized.stringify(new Map([["a", 5]]) as never)).toBe('{"size":1,"a":5}');
});
