// Lays out well-formed text anew. Every token stays as it was spelled, and only white space between elements changes.

import type { XmlSettings } from "../../api/settings.js";
import { Breaks } from "../../bytes/breaks.js";
import { tooLarge } from "../../errors/fault.js";
import { DEFAULT_MAX_BYTES } from "../../settings/setup.js";
import { trim } from "../syntax/characters.js";
import { isCdata, isNote } from "./tokens.js";

const PRESERVE = /\sxml:space\s*=\s*["']preserve["']/;

/** 1 for a start tag and -1 for an end tag. */
function stepOf(token: string): number {
  if (token[0] !== "<" || token[1] === "!" || token[1] === "?" || token.endsWith("/>")) return 0;
  return token[1] === "/" ? -1 : 1;
}

/** For each start tag of an element whose content must stay as it is, the index of its end tag. */
function untouchable(tokens: string[]): Map<number, number> {
  const ends = new Map<number, number>();
  const open: { start: number; hasText: boolean; hasElement: boolean; afterWordSpace: boolean }[] = [];
  tokens.forEach((token, i) => {
    const [level, step] = [open.at(-1), stepOf(token)];
    if (step < 0) {
      if (level!.hasText || !level!.hasElement) ends.set(level!.start, i);
      open.pop();
    } else if (token[0] === "<" && !isNote(token) && !isCdata(token)) {
      // Within a line, the space between two elements may be that between two words.
      if (level) Object.assign(level, { hasText: level.hasText || level.afterWordSpace, hasElement: true });
      if (step > 0) open.push({ start: i, hasText: PRESERVE.test(token), hasElement: false, afterWordSpace: false });
    } else if (level && !isNote(token)) {
      level.hasText ||= trim(token) !== "";
      level.afterWordSpace = level.hasElement && !/[\r\n]/.test(token) && !isNote(tokens[i + 1]!);
    }
  });
  return ends;
}

/** `tokens` are those of a whole document, with any DOCTYPE as one. */
export function indent(tokens: string[], settings: XmlSettings): string {
  const { indent: given = 2, newline = "\n", indentDepth = Infinity, maxBytes = DEFAULT_MAX_BYTES } = settings;
  const { unit } = Breaks.of(given, newline);
  const ends = untouchable(tokens);
  let text = "";
  let depth = 0;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i]!;
    if (token[0] !== "<") continue;
    const step = ends.has(i) ? 0 : stepOf(token);
    const isBroken = unit !== "" && text !== "" && depth <= indentDepth;
    if (step < 0) depth--;
    text += (isBroken ? newline + unit.repeat(depth) : "") + tokens.slice(i, (i = ends.get(i) ?? i) + 1).join("");
    if (step > 0) depth++;
    if (text.length > maxBytes) throw tooLarge(maxBytes, 0);
  }
  return text;
}
