// The examples of recipes.md that need a package. They are marked `typescript`, where the others are `ts`.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { packages } from "./support.js";

test("the recipes for money and dates print what they say", () => {
  const examples = [...readFileSync("docs/recipes.md", "utf8").matchAll(/^```typescript\n(.*?)^```/gms)];
  expect(examples).toHaveLength(2);
  for (const [, code] of examples)
    expect(compile({ "main.ts": code }, { packages }).run()).toBe(/\/\/ → (.*)/.exec(code)![1]);
});
