// Compares the text that was read with the text that the model writes, and changes one into the other.

import { isCdata, isNote, tokensIn } from "../markup/tokens.js";
import { Entities } from "../dtd/entities.js";
import { asCdata } from "../syntax/escapes.js";
import type { XmlWriter } from "../write/writer.js";
import type { MemberPlan } from "./kept.js";

const entities = /* @__PURE__ */ new Entities();

/** The text in markup that the writer has made. */
export function textOf(markup: string): string {
  const texts = tokensIn(markup).map((token) =>
    isNote(token) ? "" : isCdata(token) ? token.slice(9, -3) : entities.expandAll(0, token, false, []),
  );
  return texts.join("");
}

/** What the model would write for the value that `text` is read as. Nothing if it is not read. */
export function respelled(w: XmlWriter, member: MemberPlan | undefined, text: string): string | undefined {
  try {
    return member?.respell ? member.respell(w, text) : text;
  } catch {
    return undefined;
  }
}

/** `source` with `markup` in the place of its text. Its comments stay, and so does the use of CDATA. */
export function withText(source: string, markup: string): string {
  const tokens = tokensIn(source);
  const first = tokens.findIndex((token) => !isNote(token) && token.trim() !== "");
  const text = markup !== "" && tokens.some(isCdata) ? asCdata(textOf(markup)) : markup;
  const kept = tokens.map((token, i) => (isNote(token) ? token : i === first ? text : ""));
  return kept.join("") + (first < 0 ? text : "");
}
