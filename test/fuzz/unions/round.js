// A round of the unions mode. Each family is a module of its own, so that a build error costs only that family.

import assert from "node:assert/strict";
import { inspect } from "node:util";
import { compile, describeErrors } from "../compile.js";
import { Random } from "../random.js";
import { Family } from "./family.js";
import { Trial } from "./properties.js";
import { sourceOf } from "./source.js";

const FAMILIES_PER_ROUND = 100;
const VALUES_PER_FAMILY = 40;
/** Variants that cannot be told apart, and types that have no meaning in XML. */
const REFUSALS = [91006, 91015];

function stop(error, { seed, name, facts }) {
  console.error(`unions --seed ${seed}, test/fuzz/dist/${name}.ts:\n${inspect(facts, { depth: null })}`);
  throw error;
}

export async function unionsRound(seed, count, onFailure = stop) {
  const random = new Random(seed);
  const families = Array.from({ length: FAMILIES_PER_ROUND }, (_, i) => new Family(random, i % 3 ? "json" : "xml"));
  const nameOf = (i) => `unions${i}`;
  const built = await compile(Object.fromEntries(families.map((family, i) => [nameOf(i), sourceOf(family)])));
  for (const [i, family] of families.entries()) {
    const { module, errors } = built[i];
    const isRefusal = ({ code }) => REFUSALS.includes(code);
    assert(errors.every(isRefusal), `unions --seed ${seed}, test/fuzz/dist/${nameOf(i)}.ts: ${describeErrors(errors)}`);
    count(`${family.format} families: ${module ? "built" : `refused with ${errors[0].code}`}`);
    const source = sourceOf(family);
    for (let n = 0; module && n < VALUES_PER_FAMILY; n++) {
      // A seed of its own keeps a trial the same, whatever Wireform did in those before it.
      const trial = new Trial(new Random(random.below(2 ** 32)), family, source, module, count);
      try {
        trial.run();
      } catch (error) {
        onFailure(error, { seed, name: nameOf(i), family, facts: trial.facts });
      }
    }
  }
}
