// A tag that is nearly Wireform's is otherwise passed over in silence, and the member that it was to hide is written.

import type TS from "typescript";
import { ts } from "../compiler/typescript.js";
import { nearest, type Problem } from "../model/diagnostics.js";
import type { Format } from "../model/format.js";
import { OPTIONS } from "./options.js";

/** The options that no common tool has as a tag, as JSDoc has `@ignore` and `@readonly`. */
const DISTINCT = [
  "writeOnly",
  "optIn",
  "flatten",
  "converts",
  "afterRead",
  "beforeWrite",
  "afterWrite",
  "readName",
  "writeName",
];

const TAG = /(?<=[\s*])@([A-Za-z]\w*)([:(,]?)[ \t]*(\w*)/g;

/** What was meant, if this is no tag of ours. `next` is the word after it. */
function meant(word: string, mark: string, next: string, names: string[]): string | undefined {
  if (names.includes(word) && mark === "") return undefined;
  const isSame = (other: string): boolean => other.toLowerCase() === word.toLowerCase();
  const option = word === "readOnly" ? word : DISTINCT.find(isSame);
  if (option) return `@serial ${option}`;
  if (!Object.hasOwn(OPTIONS, next)) return undefined;
  const name = /^seriali[sz]e/i.test(word) ? "serial" : nearest(word, names);
  return name && `@${name} ${next}`;
}

export function nearMissesIn(file: TS.SourceFile, formats: readonly Format[]): Problem[] {
  const names = ["serial", ...formats.map(({ name }) => name)];
  const suspects = [...file.text.matchAll(TAG)].flatMap(({ 1: word, 2: mark, 3: next, index }) => {
    const fix = meant(word!, mark!, next!, names);
    return fix ? [{ spelled: `@${word}${mark}`, fix, start: index }] : [];
  });
  return suspects
    .filter(({ start }) => isInJsDoc(file, start))
    .map(({ spelled, fix, start }) => ({
      kind: "nearMiss",
      severity: "warning",
      message: `${spelled} is no tag of Wireform's, and has no effect. Did you mean "${fix}"?`,
      source: { file: file.fileName, start, length: spelled.length },
    }));
}

/** A decorator, or text in a string, may look the same. */
function isInJsDoc(file: TS.SourceFile, at: number): boolean {
  let node: TS.Node = file;
  for (
    let child: TS.Node | undefined = node;
    child;
    child = ts.forEachChild(node, (each) => (each.pos <= at && at < each.end ? each : undefined))
  )
    node = child;
  const before = file.text.slice(node.pos, at);
  return at < node.getStart(file) && before.lastIndexOf("/**") > before.lastIndexOf("*/");
}
