import { createRequire } from "node:module";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { WireError } from "wireform";
import { compile } from "../../support/compile.js";
import { collect } from "../../support/streams.js";
import { markedModels, MARKER } from "./marked-models.js";

const SETTINGS = [{}, { naming: "snake_case", indent: 1 }, { unknownMembers: "reject", duplicates: "reject" }];
const WRONG = [
  `x${MARKER}`,
  `${MARKER}.5e`,
  `9${MARKER}999999999999`,
  `"${MARKER}`,
  `<${MARKER}`,
  `&a${MARKER};`,
  `[${MARKER}]`,
  `\\${MARKER}`,
];

function load(seed: number) {
  const { source, roots } = markedModels(seed, 12);
  const calls = (name: string) => `{
    value: new hidden.${name}(), openValue: new open.${name}(),
    json: { codec: json.codec<hidden.${name}>(), open: json.codec<open.${name}>(),
      read: (text: string, settings: {}) => json.parseStream<hidden.${name}>(["[", text, "]"], settings),
      write: (value: hidden.${name}) => json.stringifyStream([value]) },
    xml: { codec: xml.codec<hidden.${name}>(), open: xml.codec<open.${name}>(),
      read: (text: string, settings: {}) => xml.parseStream<hidden.${name}>(["<r>", text, "</r>"], settings),
      write: (value: hidden.${name}) => xml.stringifyStream([value]) },
    patch: (text: string, settings: {}) => json.patch(new hidden.${name}(), text, settings),
    schema: () => json.schema<hidden.${name}>() }`;
  const main = `import { json, xml } from "wireform";
    import * as hidden from "./hidden.js";
    import * as open from "./open.js";
    class Open { /** @serial extra */ rest: Record<string, unknown> = {}; }
    export const loose = (value: any) => [
      json.stringify<unknown>(value), xml.stringify<unknown>([value]), json.stringify<object>(value), xml.stringify<{}>(value),
      json.stringify<Open>({ rest: value }), xml.stringify<Open>({ rest: { value } }),
      json.stringify(json.fromValue<unknown>(value)), json.stringify(json.patch<{ a: unknown }>({ a: value }, '{"a":{}}')),
    ];
    export const models = [${roots.map(calls)}];`;
  const { errors, folder } = compile(
    { "hidden.ts": source(false), "open.ts": source(true), "main.ts": main },
    { commonJs: true },
  );
  expect(errors).toEqual([]);
  return createRequire(folder)(`${folder}/out/main.js`);
}

/** The text with a marker spoiled, or cut short or spoiled just before one. */
function* spoiled(text: string): Generator<string> {
  for (const { index } of text.matchAll(new RegExp(MARKER, "g"))) {
    for (const wrong of WRONG) yield text.slice(0, index) + wrong + text.slice(index + MARKER.length);
    yield text.slice(0, index + MARKER.length);
    for (let back = 1; back < 24; back += 3) yield `${text.slice(0, index - back)}\u0001${text.slice(index - back)}`;
  }
}

test.each([1, 2])("no output and no error shows a hidden member of generated models (seed %i)", async (seed) => {
  const { models, loose } = load(seed);
  let errors = 0;
  const refuses = async (input: string, read: () => unknown) => {
    try {
      await read();
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      errors++;
      if (inspect(error).includes(MARKER)) expect.fail(`${inspect(error)} for ${input}`);
    }
  };
  for (const model of models) {
    const { value, openValue, json, xml } = model;
    const outputs = [loose(value), json.codec.toValue(value), model.schema()];
    for (const { codec, open, read, write } of [json, xml]) {
      outputs.push(Buffer.concat(await collect(write(value))).toString());
      for (const settings of SETTINGS) {
        outputs.push(codec.stringify(value, settings), Buffer.from(codec.encode(value, settings).buffer).toString());
        for (const text of spoiled(open.stringify(openValue, settings))) {
          await refuses(text, () => codec.parse(text, settings));
          await refuses(text, () => collect(read(text, settings)));
          if (codec !== json.codec) continue;
          await refuses(text, () => model.patch(text, settings));
          if (isJson(text)) await refuses(text, () => codec.fromValue(JSON.parse(text), settings));
        }
      }
    }
    expect(inspect(outputs, { depth: null, maxStringLength: null })).not.toContain(MARKER);
  }
  expect(errors).toBeGreaterThan(1000);
});

function isJson(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}
