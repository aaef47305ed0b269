// The `align` setting.

import { columnsOf, type Line, stepOf } from "./lines.js";

interface Row {
  line: Line;
  /** Each member or item, with its comma. The last has the closing bracket, and all that follows. */
  cells: string[];
  /** The name of each, or its index. */
  keys: string[];
}

function rowOf(line: Line): Row {
  const row: Row = { line, cells: [""], keys: [] };
  let depth = 0;
  for (const token of line.tokens) {
    const isInside = depth === 1;
    depth += stepOf(token);
    if (isInside && row.keys.length < row.cells.length) {
      if (token.trim() === "") continue;
      if (depth > 0) row.keys.push(line.tokens[0] === "{" ? token : String(row.keys.length));
    }
    row.cells[row.cells.length - 1] += token;
    if (isInside && token === ",") row.cells.push("");
  }
  // After a trailing comma there is only the bracket.
  if (row.cells.length > row.keys.length && row.keys.length > 0) row.cells.splice(-2, 2, row.cells.slice(-2).join(""));
  row.cells[0] = row.cells[0]!.slice(1);
  return row;
}

/** The column of each key, if the keys are in the order of `columns`. */
function placesOf({ keys }: Row, columns: Map<string, number>): number[] | undefined {
  const places = keys.map((key) => columns.get(key) ?? -1);
  return places.length > 0 && places.every((place, i) => place > (places[i - 1] ?? -1)) ? places : undefined;
}

/** Pads containers of one kind, each of which is a whole line. They stay as they are if one would pass `width`. */
export function alignRows(lines: Line[], width: number, gap: number): void {
  const all = lines.map(rowOf);
  const longest = all.reduce((best, row) => (row.keys.length > best.keys.length ? row : best));
  const columns = new Map(longest.keys.map((key, i) => [key, i]));
  const rows = all.flatMap((row) => {
    const places = placesOf(row, columns);
    return places ? [{ ...row, places }] : [];
  });
  // A row's last cell has nothing after it to push along.
  const widths = longest.keys.map(() => 0);
  for (const { cells, places } of rows)
    for (let i = 0; i < cells.length - 1; i++)
      widths[places[i]!] = Math.max(widths[places[i]!]!, columnsOf(cells[i]!) + gap);
  const starts = [0];
  for (const each of widths) starts.push(starts.at(-1)! + each);
  const fits = ({ line, cells, places }: (typeof rows)[number]): boolean =>
    line.indent.length + 1 + starts[places.at(-1)!]! + columnsOf(cells.at(-1)!) <= width;
  if (!rows.every(fits)) return;
  for (const { line, cells, places } of rows) {
    let column = 0;
    const padded = cells.map((cell, i) => {
      const padding = starts[places[i]!]! - column;
      column += padding + columnsOf(cell);
      return " ".repeat(padding) + cell;
    });
    line.tokens = [line.tokens[0]!, ...padded];
  }
}
