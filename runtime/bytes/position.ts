// Lines and columns, worked out from an offset only when an error needs them.

export interface Position {
  line: number;
  column: number;
}

/** Moves `position` over the bytes from `start` to `end`. */
export function advance(position: Position, bytes: Uint8Array, start: number, end: number): Position {
  for (let p = start; p < end; p++) {
    const byte = bytes[p]!;
    if (byte === 10 || (byte === 13 && bytes[p + 1] !== 10)) {
      position.line++;
      position.column = 1;
    } else if (byte >> 6 !== 2) {
      position.column += byte >= 0xf0 ? 2 : 1;
    }
  }
  return position;
}

/** Where `bytes[end]` stands in a document that starts at `bytes[0]`. */
export function positionAt(bytes: Uint8Array, end: number): Position {
  return advance({ line: 1, column: 1 }, bytes, 0, end);
}
