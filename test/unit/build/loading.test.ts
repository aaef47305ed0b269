// Without a bundler, a program loads only the parts of the runtime that it calls.

import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { jsonBackend } from "../../../transformer/formats/json/backend.js";
import { compile } from "../../support/compile.js";

test("the JSON backend knows what each entry point exports", async () => {
  const parts = readdirSync("runtime/json/parts").flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? []);
  expect(Object.keys(jsonBackend.runtimeParts!).sort()).toEqual(parts);
  for (const part of parts) {
    const exported = Object.keys(await import(`../../../dist/runtime/json-${part}.js`));
    expect(jsonBackend.runtimeParts![part].match(/\w+/g)!.sort()).toEqual(exported.sort());
  }
});

function chunksLoadedBy(code: string): string[] {
  const main = `import { json } from "wireform";
    declare const require: any;
    ${code};
    console.log(Object.keys(require.cache).join());`;
  const loaded = compile({ "main.ts": main }, { commonJs: true }).run();
  return [...loaded.matchAll(/chunks.([\w-]+)\.cjs/g)].map(([, name]) => name).sort();
}

test("importing the package loads no reader, and a JSON program no more than it calls", () => {
  expect(chunksLoadedBy("void json")).toEqual(["error"]);
  expect(chunksLoadedBy('json.stringify(json.parse<{ at: Date }[]>("[]"))')).toEqual(["core", "error", "json"]);
  expect(chunksLoadedBy("json.codec<{ at: Date }[]>()").join()).not.toMatch(/xml|streams/);
});

test.each([false, true])("json.format works where it was not transformed (CommonJS: %s)", (commonJs) => {
  const main = `import { json } from "wireform";
    console.log((json as any).format("[1.0,/**/2]", { relaxed: true }));`;
  expect(compile({ "main.ts": main }, { commonJs }).run()).toBe("[1.0,/**/2]");
});
