// A round of the json or xml mode: generated types, and their documents against JSON.parse or saxes.

import assert from "node:assert/strict";
import { compile, describeErrors } from "./compile.js";
import { fuzzJson } from "./json.js";
import { Random } from "./random.js";
import { TypeMaker } from "./types.js";
import { fuzzXml } from "./xml.js";

const TYPES_PER_ROUND = 60;
const VALUES_PER_TYPE = 60;

export async function formatRound(format, seed, count) {
  const random = new Random(seed);
  const maker = new TypeMaker(random, format);
  const types = Array.from({ length: TYPES_PER_ROUND }, () => (random.chance(0.7) ? maker.object(3) : maker.any(3)));
  const source = [
    `import { ${format} } from "wireform";`,
    ...maker.declarations,
    `export const codecs = [${types.map((type) => `${format}.codec<${type.source}>()`).join(",\n")}];`,
    `export const unknown = ${format}.codec<unknown>(), skipping = ${format}.codec<{ neverThere?: 1 }>();`,
  ];
  const [{ module, errors }] = await compile({ [format]: source.join("\n") });
  assert(module, `${format} --seed ${seed}: ${describeErrors(errors)}`);
  const { codecs, unknown, skipping } = (maker.module = module);
  let input;
  for (const [i, type] of types.entries()) {
    count("types");
    try {
      for (let n = 0; n < VALUES_PER_TYPE; n++) {
        (format === "json" ? fuzzJson : fuzzXml)(
          random,
          type,
          { typed: codecs[i], unknown, skipping },
          (each) => (count("documents"), (input = each)),
        );
      }
    } catch (error) {
      console.error(
        `${format} --seed ${seed}, type ${type.source} in test/fuzz/dist/${format}.ts, input:\n${JSON.stringify(String(input).slice(0, 4000))}`,
      );
      throw error;
    }
  }
}
