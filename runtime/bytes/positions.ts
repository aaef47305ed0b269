import { advance, type Position } from "./position.js";

const INTERVAL = 512;

/** Lines and columns for any number of offsets in one text, each found from the nearest mark before it. */
export class Positions {
  private readonly marks: Position[];

  constructor(
    private readonly bytes: Uint8Array,
    /** Where `bytes[0]` stands. */
    origin: Position = { line: 1, column: 1 },
  ) {
    this.marks = [origin];
  }

  at(offset: number): Position {
    const { bytes, marks } = this;
    const index = Math.floor(offset / INTERVAL) || 0;
    for (let i = marks.length; i <= index; i++)
      marks.push(advance({ ...marks[i - 1]! }, bytes, (i - 1) * INTERVAL, i * INTERVAL));
    return advance({ ...marks[index]! }, bytes, index * INTERVAL, offset);
  }
}
