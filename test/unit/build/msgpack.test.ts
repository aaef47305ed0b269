import { buildSync } from "esbuild";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../support/compile.js";

const IMPORT = 'import { json, msgpack } from "wireform";\n';

test.each([
  ["interface A { /** @serial as=list */ a: number[] }", "as=list has no meaning in MessagePack"],
  ["interface A { /** @serial as=raw */ a: string }", "as=raw has no meaning in MessagePack"],
  ["interface A { /** @msgpack as=jsonText */ a: number[] }", "as=jsonText has no meaning in MessagePack"],
  ["interface A { /** @serial inline */ a: number[] }", "inline has no meaning in MessagePack"],
  ["/** @serial dataContract */ interface A { a: 1 }", "dataContract has no meaning in MessagePack"],
  ["interface A { /** @msgpack attribute */ a: string }", "Write it after @xml"],
  ["interface A { /** @msgpack writeonly */ a: string }", 'Did you mean "writeOnly"'],
])("%s is a build error", (model, message) => {
  expect(compile({ "main.ts": `${IMPORT}${model}\nmsgpack.codec<A>();` }).errors.join()).toContain(message);
});

test("so is a setting with no meaning, but not among the plugin's defaults", () => {
  const { errors } = compile({ "main.ts": `${IMPORT}msgpack.encode(1, { indent: 2, references: "preserve" });` });
  expect(errors.join()).toMatch(/The setting indent has no meaning.*references: "preserve" has no meaning/);
  const defaults = { indent: 2, dateFormat: "rfc822", references: "preserve", naming: "snake_case" };
  const main = `${IMPORT}console.log(json.stringify(msgpack.parse<unknown>(msgpack.encode({ madeAt: new Date(0) })), { indent: 0, dateFormat: "iso" }));`;
  expect(compile({ "main.ts": main }, { defaults }).run()).toBe('{"made_at":"1970-01-01T00:00:00.000Z"}');
});

test("a comment that only speaks of @msgpack does not stop a program that has no such call", () => {
  const main = `${IMPORT}/** Sent with @msgpack as well */\nclass A {\n// @msgpack too\na = 1; }\nconsole.log(json.stringify(new A()));`;
  const project = compile({ "main.ts": main });
  expect([project.run(), project.warnings.length > 0]).toEqual(['{"a":1}', true]);
});

test("a program carries only the formats that it calls", () => {
  const bundleOf = (format: string) => {
    const main = `import { ${format} } from "wireform";\nexport class A { /** @serial writeOnly */ a = 1; }\nexport const codec = ${format}.codec<A>();`;
    const entryPoints = [join(compile({ "main.ts": main }).folder, "out/main.js")];
    return buildSync({ entryPoints, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
  };
  expect(bundleOf("json")).not.toMatch(/msgpack|MessagePack|timestamp/);
  expect(bundleOf("msgpack")).toContain("timestamp");
  expect(bundleOf("msgpack")).not.toMatch(/closing quote|xmlns/);
});

test("a member that is declared a Buffer is read as one", () => {
  const main = `${IMPORT}console.log(msgpack.parse<Buffer>(msgpack.encode(Buffer.of(1, 255))));`;
  const project = compile(
    { "main.ts": main },
    { compilerOptions: { types: ["node"], typeRoots: [resolve("node_modules/@types")] } },
  );
  expect(project.run()).toBe("<Buffer 01 ff>");
});
