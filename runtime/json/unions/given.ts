import type { Shape } from "../../members/names.js";
import { type Branch, Test } from "../../unions/tree.js";
import type { Entries } from "../../values/objects.js";
import type { JsonReader } from "../read/reader.js";
import type { Keys } from "../syntax/keys.js";
import type { JsonUnion, JsonVariant } from "./variant.js";

/** The reader of the one variant that the literal members of some plain data leave, as `readerFor` would find it. */
export function soleReaderFor(r: JsonReader, data: Entries, union: JsonUnion): unknown {
  const { reading, plan } = union;
  let branch: Branch<JsonVariant> | undefined =
    reading && !(reading.isPartial && plan.inOnePass) ? reading : union.objects;
  while (branch instanceof Test) {
    const { claimed, read } = r.keys(branch.member as Shape<Keys>);
    // With a second spelling there too, the order of the two would decide.
    if (claimed.size > 1)
      for (const name of claimed.keys()) if (name !== read[0] && data[name] !== undefined) return undefined;
    branch = claimed.get(read[0]!) === 0 ? branch.branches[branch.choices.find(data[read[0]!])] : undefined;
  }
  return branch?.sole?.read;
}
