// The documents that `npm run test:dotnet` has recorded: those that .NET wrote, and those of Wireform's that it read.

import { readFileSync } from "node:fs";
import { json } from "wireform";
import { describe, expect, test } from "vitest";
import { recording } from "../../dotnet/cases/case.js";
import { cases } from "../../dotnet/cases/index.js";
import { expectSameGraph } from "../../dotnet/same-graph.js";

describe.each(cases)("$serializer $model", ({ serializer, model, codec, value }) => {
  test("reads what .NET wrote", () => {
    expectSameGraph(codec.parse(readFileSync(recording("dotnet", serializer, model))), value);
  });

  test("writes what .NET read", () => {
    expect(codec.stringify(value)).toBe(readFileSync(recording("wireform", serializer, model), "utf8"));
  });
});

export abstract class Beast {
  Name = "";
}

export class Dog extends Beast {}

test("under jsonNet, a class's own name matches an assembly-qualified $type", () => {
  const document = readFileSync(recording("dotnet", "JsonNet-Auto-None", "Plain.Rex"));
  expect(json.parse<Beast>(document, { jsonNet: true })).toStrictEqual(Object.assign(new Dog(), { Name: "Réx 犬 🐕" }));
  expect(json.safeParse<Beast>(document).ok).toBe(false);
});

/** @serial name="Zoo.Box`1[[System.String, System.Private.CoreLib]], Shop" */
export class Box extends Beast {}

test("the core library in a $type may have either .NET's name, and no other", () => {
  const from = (library: string) => json.safeParse<Beast>(`{"$type":"Zoo.Box\`1[[System.String, ${library}]], Shop"}`);
  expect(from("mscorlib, Version=4.0.0.0")).toStrictEqual({ ok: true, value: new Box() });
  expect(from("System.Private.CoreLib")).toStrictEqual({ ok: true, value: new Box() });
  expect(from("mscorlib2").ok).toBe(false);
});

const under = (serializer: string) => cases.filter((each) => each.serializer === serializer);

test.each(under("DataContract"))("$model declares each namespace once, on the root", ({ codec, value }) => {
  const [, root, rest] = /^(<[^>]*>)(.*)$/s.exec(codec.stringify(value))!;
  const uris = [...root.matchAll(/xmlns[^=]*="([^"]*)"/g)].map(([, uri]) => uri);
  expect(uris).toEqual([...new Set(uris)]);
  // No prefix can stand for the empty namespace.
  expect(rest).not.toMatch(/xmlns(?!="")/);
});

// Scalars spells numbers and local times in its own way.
test.each(under("DataContractJson").filter(({ model }) => !model.endsWith("Scalars")))(
  "$model has DataContractJsonSerializer's members, in its order",
  ({ serializer, model, codec, value }) => {
    const tidy = (text: string) => JSON.stringify(JSON.parse(text));
    expect(tidy(codec.stringify(value))).toBe(tidy(readFileSync(recording("dotnet", serializer, model), "utf8")));
  },
);

test.each(cases.filter(({ model }) => model === "Modern.Docket"))(
  "order=last is where $serializer puts Order = 1",
  ({ serializer, model, codec, value }) => {
    expect(codec.stringify(value)).toBe(readFileSync(recording("dotnet", serializer, model), "utf8"));
  },
);
