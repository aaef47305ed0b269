// Real documents of each published type. They are read from installed packages, so none is copied here.

import { parse } from "acorn";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { gatewayPayloads } from "./gateway.js";
import type { Published } from "./types.js";

export interface Document {
  name: string;
  text: string;
}

const MODULES = join(createRequire(import.meta.url).resolve("acorn/package.json"), "../..");

/** Old and new syntax, by hand and from compilers, in scripts and in modules. */
const SOURCES: Record<string, "script" | "module"> = {
  "acorn/dist/acorn.mjs": "module",
  "ajv/dist/core.js": "script",
  "commander/lib/command.js": "script",
  "fast-json-stringify/index.js": "script",
  "saxes/saxes.js": "script",
  "semver/classes/range.js": "script",
  "tinybench/dist/index.js": "module",
  "zod/v4/core/schemas.js": "module",
  "zod/v4/core/util.js": "module",
};

const read = (path: string) => readFileSync(join(MODULES, path), "utf8");

function files(folder: string, isWanted: (name: string) => boolean): Document[] {
  return readdirSync(join(MODULES, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => isWanted(basename(path)))
    .sort()
    .map((name) => ({ name, text: read(join(folder, name)) }));
}

function webhooks(): Document[] {
  const events: { name: string; examples: unknown[] }[] = JSON.parse(
    read("@octokit/webhooks-examples/api.github.com/index.json"),
  );
  return events.flatMap(({ name, examples }) =>
    examples.map((example, i) => ({ name: `${name} ${i}`, text: JSON.stringify(example) })),
  );
}

/** JSON has no form for these, so ESTree repeats them as text in `regex` and `bigint`. */
const portable = (_: string, value: unknown) =>
  value instanceof RegExp || typeof value === "bigint" ? undefined : value;

function trees(): Document[] {
  return Object.entries(SOURCES).map(([name, sourceType]) => ({
    name,
    text: JSON.stringify(parse(read(name), { ecmaVersion: "latest", sourceType }), portable),
  }));
}

const manifests = () => files(".", (name) => name === "package.json");

export const documents: Record<keyof Published, () => Document[]> = {
  WebhookEvent: webhooks,
  Program: trees,
  "OpenAPIV3.Document": () => files("@readme/oas-examples/3.0/json", (name) => name.endsWith(".json")),
  PackageJson: manifests,
  JsonValue: manifests,
  GatewayReceivePayload: () =>
    gatewayPayloads(1000).map((payload, i) => ({
      name: `${payload.t ?? payload.op} ${i}`,
      text: JSON.stringify(payload),
    })),
};
