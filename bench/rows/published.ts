// Types that were not written for Wireform, on their real documents.

import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { JsonCodec } from "wireform";
import { documents } from "../published/documents.js";
import type { Published } from "../published/types.js";
import { received, type Row } from "../support/measure.js";
import { BENCH, compileProject, writeConfig } from "../support/project.js";
import type { Figure } from "../support/report.js";
import { consumed } from "../support/turns.js";

const PARSE_TARGETS: Record<keyof Published, number> = {
  WebhookEvent: 1.2,
  Program: 1.5,
  "OpenAPIV3.Document": 1,
  PackageJson: 1,
  JsonValue: 0.9,
  GatewayReceivePayload: 1.2,
};

const CODE_SIZES = [
  { type: "WebhookEvent", from: "@octokit/webhooks-types", atMost: 1.5 },
  // The package is pinned: in later versions `contained` is no union of all resources, which is the hard part.
  { type: "Patient", from: "fhir/r4.js", atMost: 2.5 },
];

function rowsOf(type: keyof Published, codec: JsonCodec<unknown>): Row[] {
  const all = documents[type]().map(({ text }) => received(text));
  const texts = all.filter((text) => codec.safeParse(text).ok);
  const subject = `published ${type}, ${texts.length} of ${all.length} documents`;
  // Only declared members, so that both write the same, and as JSON.parse makes them, so that neither gains.
  const declared = texts.map((text) => JSON.parse(codec.stringify(codec.parse(text))));
  const stringify = (name: string, inputs: unknown[]): Row => ({
    name,
    inputs,
    baseline: (value: unknown) => consumed(JSON.stringify(value)),
    wireform: (value: unknown) => consumed(codec.stringify(value)),
    comparable: (text: string) => JSON.parse(text),
  });
  return [
    {
      name: `parse ${subject}`,
      target: [PARSE_TARGETS[type], PARSE_TARGETS[type]],
      inputs: texts,
      baseline: (text: string) => JSON.parse(text),
      wireform: (text: string) => codec.parse(text),
      // JSON.parse keeps undeclared members too. That no declared one is lost is for test/published to show.
      comparable: (value: unknown) => JSON.parse(codec.stringify(value)),
    },
    stringify(`stringify ${subject}`, declared),
    stringify(
      `stringify published ${type}, in the documents' own order`,
      declared.map((value, i) => JSON.parse(JSON.stringify(inOrderOf(JSON.parse(texts[i]), value)))),
    ),
  ];
}

/** `value`, with its members in the order in which `source` has them. */
function inOrderOf(source: unknown, value: unknown): unknown {
  if (Object(source) !== source || Object(value) !== value) return value;
  const [from, members] = [source, value] as Record<string, unknown>[];
  if (Array.isArray(value)) return value.map((item, i) => inOrderOf(from[i], item));
  const names = Object.keys({ ...from, ...members }).filter((name) => Object.hasOwn(members, name));
  return Object.fromEntries(names.map((name) => [name, inOrderOf(from[name], members[name])]));
}

export async function publishedRows(): Promise<Row[]> {
  // Loaded late, since megabytes of code would count in the figures for peak memory.
  const { codecs } = await import("../published/codecs.js");
  return (Object.keys(codecs) as (keyof Published)[]).flatMap((type) => rowsOf(type, codecs[type]));
}

export function publishedFigures(): Figure[] {
  const folder = join(BENCH, "dist/code-size");
  mkdirSync(folder, { recursive: true });
  for (const { type, from } of CODE_SIZES) {
    const imports = `import { json } from "wireform";\nimport type { ${type} } from "${from}";\n`;
    writeFileSync(join(folder, `${type}.ts`), `${imports}export const codec = json.codec<${type}>();\n`);
  }
  compileProject(writeConfig(folder));
  return CODE_SIZES.map(({ type, atMost }) => ({
    name: `Generated code: a codec for the published \`${type}\``,
    value: statSync(join(folder, `out/${type}.js`)).size / 1e6,
    unit: " MB",
    atMost,
  }));
}
