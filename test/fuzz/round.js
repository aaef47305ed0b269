// A round of one format's mode: generated types, and their documents against JSON.parse, saxes or @msgpack/msgpack.

import assert from "node:assert/strict";
import { compile, describeErrors } from "./compile.js";
import { fuzzJson, INSERTS as JSON_INSERTS } from "./json.js";
import { fuzzMsgpack, INSERTS as MSGPACK_INSERTS } from "./msgpack.js";
import { fuzzPatch } from "./patches.js";
import { Random } from "./random.js";
import { fuzzStream } from "./streams.js";
import { TypeMaker } from "./types.js";
import { fuzzRest, fuzzXml, INSERTS as XML_INSERTS } from "./xml.js";

const TYPES_PER_ROUND = 60;
const VALUES_PER_TYPE = 60;
const FORMATS = {
  json: { fuzz: fuzzJson, inserts: JSON_INSERTS },
  xml: { fuzz: fuzzXml, inserts: XML_INSERTS },
  msgpack: { fuzz: fuzzMsgpack, inserts: MSGPACK_INSERTS },
};

/** The calls that a codec does not have. */
function otherCalls(format, { source }) {
  const item = `{ v: ${source} }`;
  const patches = `patch: (target: any, text: string) => json.patch<{ v?: ${source} }>(target, text),
    patchUnknown: (target: any, text: string) => json.patch<{ u: unknown }>(target, text),`;
  if (format === "msgpack") {
    return `{
    read: (chunks: Uint8Array[]) => msgpack.parseStream<${item}>(chunks),
    write: (items: any[]) => msgpack.encodeStream<${item}>(items),
    one: (bytes: Uint8Array) => msgpack.safeParse<${item}>(bytes),
  }`;
  }
  return `{
    read: (chunks: Uint8Array[]) => ${format}.parseStream<${item}>(chunks),
    write: (items: any[]) => ${format}.stringifyStream<${item}>(items),
    whole: (bytes: Uint8Array) => ${format}.safeParse<${item}[]>(bytes),
    ${format === "json" ? patches : `kept: xml.codec<Kept<${source}>>({ root: "k" }),`}
  }`;
}

export async function formatRound(format, seed, count) {
  const random = new Random(seed);
  const maker = new TypeMaker(random, format);
  const types = Array.from({ length: TYPES_PER_ROUND }, () => (random.chance(0.7) ? maker.object(3) : maker.any(3)));
  const source = [
    `import { ${format} } from "wireform";`,
    `interface Kept<T> {\nv: T;\n/** @xml extra */\nrest?: import("wireform").XmlRest\n}`,
    ...maker.declarations,
    `export const codecs = [${types.map((type) => `${format}.codec<${type.source}>()`).join(",\n")}];`,
    `export const calls = [${types.map((type) => otherCalls(format, type)).join(",\n")}];`,
    `export const unknown = ${format}.codec<unknown>(), skipping = ${format}.codec<{ neverThere?: 1 }>();`,
  ];
  const [{ module, errors }] = await compile({ [format]: source.join("\n") });
  assert(module, `${format} --seed ${seed}: ${describeErrors(errors)}`);
  const { codecs, calls, unknown, skipping } = (maker.module = module);
  let input;
  for (const [i, type] of types.entries()) {
    count("types");
    try {
      for (let n = 0; n < VALUES_PER_TYPE; n++) {
        const noting = (label) => (each) => (count(label), (input = each));
        FORMATS[format].fuzz(random, type, { typed: codecs[i], unknown, skipping }, noting("documents"));
        await fuzzStream(random, type, calls[i], FORMATS[format].inserts, noting("streams"));
        if (format === "json") fuzzPatch(random, type, calls[i], noting("patches"), count);
        if (format === "xml") fuzzRest(random, type, calls[i].kept, noting("edits"));
      }
    } catch (error) {
      console.error(
        `${format} --seed ${seed}, type ${type.source} in test/fuzz/dist/${format}.ts, input:\n${JSON.stringify(input.toString(format === "msgpack" ? "hex" : "utf8").slice(0, 4000))}`,
      );
      throw error;
    }
  }
}
