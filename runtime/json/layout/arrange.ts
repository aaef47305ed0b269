// `wrap` and `align`: a pass over text that has been laid out, which rearranges the lines of its lists.

import { writeText } from "../../io/output.js";
import type { JsonWriter } from "../write/writer.js";
import { alignRows } from "./columns.js";
import { columnsOf, type Line, linesOf, stepOf, textOf } from "./lines.js";

/** The bracket that opens it, or "scalar". Nothing unless the line is one whole item with no comment. */
function kindOf({ tokens }: Line): string | undefined {
  let depth = 0;
  for (const [i, token] of tokens.entries()) {
    depth += stepOf(token);
    if (depth < 0 || token[0] === "/" || (depth === 0 && token === "," && (i === 0 || i < tokens.length - 1)))
      return undefined;
  }
  return depth > 0 || tokens.length === 0 ? undefined : stepOf(tokens[0]!) > 0 ? tokens[0] : "scalar";
}

/** Moves each scalar up to the line before, as long as that has room. */
function fill(lines: Line[], width: number, gap: number): void {
  let current: Line | undefined;
  let column = 0;
  for (const line of lines) {
    const item = line.tokens.join("");
    if (current && column + gap + columnsOf(item) <= width) {
      current.tokens.push(" ".repeat(gap), item);
      column += gap + columnsOf(item);
      Object.assign(line, { indent: "", tokens: [], end: "" });
    } else {
      current = line;
      column = line.indent.length + columnsOf(item);
    }
  }
}

/** Replaces the text from `start` to `end`, and gives the new end. */
export function arrange(w: JsonWriter, start: number, end: number): number {
  const { wrap, align, width, inlineSpaces } = w.settings;
  if (!width || (!wrap && !align)) return end;
  const gap = inlineSpaces === false ? 0 : 1;
  const lines = linesOf(w.utf8(start, end));
  // The open containers. Each list has those of its items that are one line, and whether it has any others.
  const open: { isList: boolean; items: [Line, kind: string][]; hasOthers: boolean }[] = [];
  for (const line of lines) {
    const [container, kind] = [open.at(-1), kindOf(line)];
    if (kind !== undefined) {
      if (container?.isList) container.items.push([line, kind]);
      continue;
    }
    if (container && stepOf(line.tokens[0] ?? "") >= 0) container.hasOthers = true;
    for (const token of line.tokens) {
      if (stepOf(token) > 0) open.push({ isList: token === "[", items: [], hasOthers: false });
      const { items, hasOthers } = (stepOf(token) < 0 && open.pop()) || { items: [] };
      const linesOfKind = (wanted: string): Line[] => items.flatMap(([item, own]) => (own === wanted ? [item] : []));
      if (items.length < 2) continue;
      if (wrap && !hasOthers && linesOfKind("scalar").length === items.length) fill(linesOfKind("scalar"), width, gap);
      for (const rows of align ? [linesOfKind("{"), linesOfKind("[")] : [])
        if (rows.length > 1) alignRows(rows, width, gap);
    }
  }
  return writeText(w, start, lines.map(textOf).join(""));
}
