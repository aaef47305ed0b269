import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { type Converter, json, xml } from "wireform";
import { compile } from "../../support/compile.js";
import { failure } from "../../support/failure.js";

export const pinText: Converter<bigint, string> = { toWire: String, fromWire: BigInt };

class SignUp {
  /** @serial pattern=@ */
  email = "";
  /** @serial writeOnly pattern="[0-9]" alias=pw */
  passWord = "";
  /** @serial writeOnly converter=pinText */
  pin = 0n;
  /** @serial writeOnly */
  tokens: Record<string, number> = {};
}

class Login {
  constructor(
    /** @serial writeOnly */
    public password: string,
    public name: string,
  ) {
    throw new Error(name === "quotes" ? `${password} is weak` : "the name is taken");
  }
}

class User {
  id = 1;
  /** @serial writeOnly */
  password = "hunter";
  /** @serial ignore */
  session = "hunter";
}

class Spread extends User {
  toJSON() {
    return { ...this, kind: "user" };
  }
}

class Open {
  /** @serial extra */
  rest: Record<string, unknown> = {};
}

class Token {
  /** @xml attribute */
  id = 0;
  /**
   * @serial writeOnly
   * @xml text
   */
  value = 0;
}

abstract class Plugin {}

/** @serial ignore */
class Keyed extends Plugin {
  /** @serial writeOnly */
  key = 0;
}

describe("an error", () => {
  test("says what a writeOnly member expects, and still quotes the others", () => {
    expect(failure(() => json.parse<SignUp>('{"passWord":"hunter"}')).message).toBe(
      "$.passWord (line 1, column 13): expected text that matches [0-9]; a writeOnly value is not shown",
    );
    expect(failure(() => json.parse<SignUp>('{"email":"ann"}')).message).toContain('found "ann"');
    expect(failure(() => json.parse<Login>('{"name":"a"}')).message).toContain('needs the member "password"');
    expect(failure(() => json.parse<Login>('{"name":"a","password":"hunter"}')).message).toContain("name is taken");
  });

  test.each<[string, () => unknown]>([
    ["an alias", () => json.parse<SignUp>('{"pw":"hunter"}')],
    ["naming", () => json.parse<SignUp>('{"PASS_WORD":"hunter"}', { naming: "SCREAMING_SNAKE_CASE" })],
    ["a naming function", () => json.parse<SignUp>('{"passWord2":"hunter"}', { naming: (name) => `${name}2` })],
    ["a converter", () => json.parse<SignUp>('{"pin":"hunter"}')],
    ["a key inside it", () => json.parse<SignUp>('{"tokens":{"hunter":""}}')],
    ["a syntax error before it", () => json.parse<SignUp>('{"email":"@" "pw":"hunter"}')],
    ["a stray quote in it", () => json.parse<SignUp>('{"pw":"1"hunter"}')],
    ["JSON in a string", () => json.parse<SignUp>(JSON.stringify('{"pw":"hunter"}'))],
    ["a constructor", () => json.parse<Login>('{"name":"quotes","password":"hunter"}')],
    ["fromValue", () => json.fromValue<SignUp>({ pw: "hunter" })],
    ["a patch", () => json.patch(new SignUp(), '{"pw":"hunter"}')],
    ["variants", () => json.parse<Plugin>('{"$type":"Keyed","key":"hunter"}', { variants: [json.codec<Keyed>()] })],
    ["XML", () => xml.parse<SignUp>("<SignUp><passWord>hunter</passWord></SignUp>")],
    ["a root's text", () => xml.parse<Token>("<Token>hunter</Token>")],
    ["a member's text", () => xml.parse<{ token: Token[] }>("<object><token>hunter</token></object>")],
    ["markup in XML", () => xml.parse<SignUp>("<SignUp><passWord>1<hunter</passWord></SignUp>")],
    ["an entity in XML", () => xml.parse<SignUp>('<SignUp pw="&hunter;"/>')],
  ])("does not quote it through %s", (_, read) => {
    const { message, path } = failure(read);
    expect(message + path).not.toContain("hunt");
  });

  test("does not quote it in a Standard Schema's issues", () => {
    const result = json.codec<SignUp>()["~standard"].validate({ tokens: { hunter: "hunter" } });
    expect(result.issues).toEqual([{ message: expect.stringContaining("expected a number"), path: ["tokens"] }]);
  });
});

describe("an instance inside unknown", () => {
  test("keeps its secrets from a toJSON that copies it", () => {
    expect(json.stringify<unknown>(new Spread())).toBe('{"id":1,"kind":"user"}');
  });

  test("keeps them when a patch copies it", () => {
    const patched = json.patch<{ data: unknown }>({ data: new User() }, '{"data":{"id":2}}');
    expect(json.stringify(patched)).toBe('{"data":{"id":2}}');
  });

  test("gives them to fromValue only for a declared member", () => {
    const user = Object.assign(new User(), { password: "given" });
    expect(json.fromValue<User>(user).password).toBe("given");
    for (let i = 0; i < 3; i++) {
      const copies = [
        json.fromValue<unknown>(user),
        json.fromValue<Record<string, unknown>>(user),
        json.fromValue<Open>(user).rest,
      ];
      expect(inspect(copies)).toBe("[ { id: 1 }, { id: 1 }, { id: 1 } ]");
    }
  });
});

test("a tag that a mapped type or implements drops gets a warning", () => {
  const { warnings, errors } = compile({
    "main.ts": `import { json } from "wireform";
      interface Account { id: number;
        /** @serial writeOnly */ password: string }
      class Forgetful implements Account { id = 1; password = "" }
      class Careful implements Account { id = 1;
        /** @serial writeOnly */ password = "" }
      type Renamed = { [K in keyof Account as \`user_\${K}\`]: Account[K] };
      type Listed = { [K in "id" | "password"]: Account[K] };
      json.codec<Forgetful>();
      json.codec<Renamed>();
      json.codec<Listed>();
      json.codec<Record<keyof Account, string>>();
      json.codec<[Careful, Partial<Account>, Pick<Account, "password">, Omit<Renamed, "user_password">]>();
      json.parse<Record<keyof Account, number>>("");`,
  });
  expect(errors).toEqual([]);
  expect(warnings.map((warning) => /91022: Wireform: (\S.*?password):/.exec(warning)?.[1])).toEqual([
    "Forgetful.password",
    "Renamed.user_password",
    "Listed.password",
    'Record<"id" | "password", string>.password',
  ]);
});

describe("encode", () => {
  test("owns its bytes", () => {
    for (const bytes of [json.encode({ ok: true }), xml.encode({ ok: true }), json.codec<string>().encode("")])
      expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, bytes.length]);
  });

  test("gives the same bytes under pooled, and later calls leave them alone", () => {
    const all = Array.from({ length: 3000 }, (_, i) => json.encode("x".repeat(i), { pooled: true }));
    expect(all.map((bytes) => Buffer.from(bytes).toString())).toEqual(all.map((_, i) => `"${"x".repeat(i)}"`));
  });
});
