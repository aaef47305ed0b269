import { expect, test } from "vitest";
import { compile } from "../../support/compile.js";

const IMPORT = 'import { json, xml, type Converter } from "wireform";\n';
const PACKAGE = { "node_modules/models/package.json": '{ "name": "models", "type": "module", "main": "index.js" }' };

const CASES: Record<string, string | Record<string, string>> = {
  "91001 a type with no wire form": `
    class Job { done!: Promise<void>; pattern!: RegExp; callbacks!: (() => void)[]; key!: symbol; names!: Names }
    class Names extends Array<string> { language = "en" }
    json.stringify(new Job());`,
  "91002 an unresolved type parameter": `
    interface Page<T> { items: T[] }
    export const read = <T>(text: string) => json.parse<Page<T>>(text);`,
  "91003 a class that cannot be reached": {
    "model.ts": "class Line { sku = '' }\nexport class Order { lines: Line[] = [] }",
    "main.ts": `${IMPORT}import type { Order } from "./model.js";
      json.parse<Order>("");
      export function inside() { class Local { a = 1 } return json.parse<Local>(""); }`,
  },
  "91004 a constructor that cannot be fed": `
    class A { constructor(db: object, private secret: string) {} }
    class B { constructor(/** @serial readOnly */ readonly id: number) {} }
    class C { at: Date; constructor(at: string) { this.at = new Date(at); } }
    json.parse<[A, B, C]>("");
    json.stringify<[A, B, C]>(null!);`,
  "91005 two members with one wire name": `
    class A { /** @serial name=b */ a = 1; b = 2; /** @serial flatten */ c = { d: 1 }; /** @serial alias=d */ e = 1 }
    enum E { /** @serial name=y */ X = "x", Y = "y" }
    json.parse<[A, E]>("");`,
  "91006 variants that cannot be told apart": `
    class Cat { name = "" } class Dog { name = "" }
    abstract class Base {} /** @serial name=x */ class One extends Base {} /** @serial alias=x */ class Two extends Base {}
    json.parse<{ a: Date | string; b: Cat | Dog; c: Base; d: string[] | Set<string> }>("");
    xml.parse<{ a: string | string[] }>("");`,
  "91008 a class whose .d.ts has lost what its contract needs": {
    ...PACKAGE,
    "node_modules/models/index.d.ts": `export declare class A { #private; }
      export declare class B { /** @serial include */ private b; /** @serial omit=default */ c: number; }
      export declare class C { private constructor(); d: number; }`,
    "main.ts": `${IMPORT}import type { A, B, C } from "models";\njson.parse<[A, B, C]>("");\njson.schema<C>();`,
  },
  "91009 an unknown option": `
    class A { /** @serial nmae=b readonly */ a = 1 }
    json.parse<A>("");`,
  "91010 a misplaced option": `
    /** @serial flatten */
    class A {
      /** @serial attribute */ a = 1;
      /** @serial name=x */ private b = 1;
      /** @serial as=hex pattern=x */ c = 1;
      /** @serial min=1 */ d = true;
      /** @serial flatten */ e = [1];
      /** @serial extra */ f = 1;
      /** @serial omit=default */ g = Math.random();
      // @serial ignore
      h = 1; /** @serial ignore */
      i = 1;
    }
    /** @serial as=string */
    type Id = bigint;
    json.parse<A>("");
    xml.parse<{ /** @xml attribute */ a: string[]; /** @xml item=i */ b: string }>("");`,
  "91011 conflicting options": `
    class A { /** @serial readOnly writeOnly */ a = 1; /** @serial name=x name=y */ b = 1; /** @serial min=2 max=1 */ c = 1 }
    /** @serial as=value */ class B { a = 1; b = 2 }
    json.parse<[A, B]>("");`,
  "91012 a bad value": `
    class A { /** @serial as=strnig order=first name */ a = 1; /** @serial pattern=( when=nothing */ b = "" }
    json.parse<A>("");
    xml.parse<{ /** @xml name=atom:link */ link: string }>("");`,
  "91013 a bad converter": `
    export const ofDate: Converter<Date, number> = { toWire: Number, fromWire: (n) => new Date(n) };
    class A { /** @serial converter=missing */ a = 1; /** @serial converter=ofDate */ b = ""; /** @serial converter=A */ c = 1 }
    json.parse<A>("");`,
  "91014 a cycle that cannot work": {
    "base.ts": `${IMPORT}export abstract class Base {}\nexport const first = json.parse<Base>("{}");`,
    "one.ts": 'import { Base } from "./base.js";\nexport class One extends Base {}',
    "two.ts": 'import { Base } from "./base.js";\nexport class Two extends Base {}',
  },
  "91015 an option with no meaning in XML": `
    class A { /** @serial as=raw */ a = ""; /** @json as=table */ b = [{ c: 1 }] }
    xml.parse<A>("");`,
  "91017 a type without end": `
    interface Nest<T> { inner?: Nest<[T]>; other?: Nest<{ v: T }> }
    json.parse<Nest<1>>("");`,
  "91018 a patch of what is not an object": `json.patch([1], "[]");`,
};

test.each(Object.entries(CASES))("%s", (title, source) => {
  const { errors } = compile(typeof source === "string" ? { "main.ts": IMPORT + source } : source);
  expect(new Set(errors.map((error) => /TS(\d+)/.exec(error)![1]))).toEqual(new Set([title.slice(0, 5)]));
  expect(errors.join("\n")).toMatchSnapshot();
});

test("91007 strictNullChecks is off", () => {
  expect(
    compile({ "main.ts": `${IMPORT}json.parse<string>("");` }, { compilerOptions: { strict: false } }).errors.join(
      "\n",
    ),
  ).toMatchSnapshot();
});

test("91016 a bad default setting", () => {
  expect(
    compile({ "main.ts": `${IMPORT}json.parse<string>("");` }, { defaults: { naming: "snake", indnt: 2 } }).errors.join(
      "\n",
    ),
  ).toMatchSnapshot();
});

test("a problem that many calls reach is reported once", () => {
  const caller = `${IMPORT}import type { A } from "./model.js";\njson.parse<A>("");\njson.stringify<A[]>([]);`;
  expect(
    compile({ "model.ts": "export class A { a!: RegExp }", "one.ts": caller, "two.ts": caller }).errors,
  ).toHaveLength(1);
});
