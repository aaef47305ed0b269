import { type Fault, unknownMember } from "../../errors/fault.js";
import { textKey } from "../../io/alike.js";
import { refuse } from "../../io/input.js";
import type { KeyedReader, ReadWith } from "../../keyed/reader.js";
import { Names, READ_ONLY, type Shape, SKIPPED, UNKNOWN } from "../../members/names.js";
import { KINDS, VALUES_PER_UNIT } from "../syntax/heads.js";
import { Keys, TextTable } from "../syntax/names.js";
import { MsgpackScanner } from "./scanner.js";

export type Read<T = unknown> = ReadWith<MsgpackReader, T>;

/** No member has this index, so noting it only starts a map's record. */
const NO_MEMBER = -1;

/** Reads lists and maps, and matches maps to shapes. */
export class MsgpackReader extends MsgpackScanner implements KeyedReader {
  /** The name of the member for which `member` gave UNKNOWN. */
  name = "";
  skipRemembering: KeyedReader["skipRemembering"] = undefined;
  /** How many items the open list at each depth still has. */
  private readonly itemsLeft: number[] = [0, 0];

  override release(): void {
    super.release();
    this.name = "";
    this.skipRemembering = undefined;
  }

  keys(shape: Shape<Keys>): Keys {
    return shape.dialect === this.dialect ? shape.table! : shape.switchTo(this.dialect, Keys);
  }

  /** The number of items of the list at `p`, whose first is left at `pos`. */
  listSize(p: number, depth: number): number {
    const size = this.view.getUint8(p) - 0x90;
    if (size >>> 0 > 15 || depth > this.maxDepth) return this.open(p, depth, "array");
    this.pos = p + 1;
    return size;
  }

  mapSize(p: number, depth: number): number {
    this.seen?.note(NO_MEMBER, true, depth, p);
    const size = this.view.getUint8(p) - 0x80;
    if (size >>> 0 > 15 || depth > this.maxDepth) return this.open(p, depth, "object");
    this.pos = p + 1;
    return size;
  }

  firstItem(p: number, depth: number): number {
    const { itemsLeft } = this;
    while (itemsLeft.length <= depth) itemsLeft.push(0);
    return (itemsLeft[depth] = this.listSize(p, depth)) > 0 ? this.pos : -1;
  }

  nextItem(depth: number): number {
    return --this.itemsLeft[depth]! > 0 ? this.pos : -1;
  }

  /** A number counts as its text, as it does among an object's properties. */
  isName(p: number): boolean {
    const kind = KINDS[this.view.getUint8(p)];
    return kind === "string" || kind === "number";
  }

  /** Reads the key at `p`, and leaves `pos` at its value. One that is no name goes by a description. */
  nameAt(p: number, depth: number): string {
    const kind = KINDS[this.view.getUint8(p)]!;
    if (kind === "string") return textKey(this, p, this.string(p));
    if (kind === "number") return String(this.anyNumber(p));
    this.pos = this.skip(p, depth + 1);
    return `(the key at ${p})`;
  }

  /** As `nameAt`, for a key that is to be kept. */
  key(p: number, depth: number): string {
    if (!this.isName(p)) throw this.mismatch(p, "a string or a number as a key");
    const name = this.nameAt(p, depth);
    this.seen?.note(name, false, depth, p, name);
    return name;
  }

  /** Reads the key at `p`, and leaves `pos` at its value. It passes over a member that is not wanted, and gives SKIPPED. */
  member(keys: Keys, p: number, depth: number): number {
    const length = this.view.getUint8(p) - 0xa0;
    if (length >>> 0 < 32 && (this.pos = p + 1 + length) <= this.end && this.seen === undefined) {
      const index = (keys.table ??= new TextTable([...keys.claimed])).find(this.view, p + 1, length);
      if (index !== undefined && index >= 0) return index;
    }
    return this.memberByName(keys, p, depth);
  }

  private memberByName(keys: Keys, at: number, depth: number): number {
    const { type, others } = keys.shape;
    const isName = this.isName(at);
    if (!isName && others === "take") throw this.mismatch(at, "a string or a number as a key");
    const name = (this.name = this.nameAt(at, depth));
    const index = isName ? keys.find(name) : UNKNOWN;
    const p = this.pos;
    this.seen?.note(index < 0 ? name : index, false, depth, at, name);
    if (index >= 0 || (index === UNKNOWN && others === "take")) return index;
    if (index !== READ_ONLY && others !== "pass") {
      if (this.watchesUnknown) refuse(this, unknownMember(type, name, at, name));
      this.loss++;
    }
    this.pos = this.skip(p, depth + 1);
    return SKIPPED;
  }

  entries(start: number, depth: number, read: (name: string, p: number) => unknown): void {
    for (let left = this.mapSize(start, depth); left > 0; left--) {
      const at = this.pos;
      const name = this.nameAt(at, depth);
      this.seen?.note(name, false, depth, at, name);
      read(name, this.pos);
    }
  }

  skip(p: number, depth: number): number {
    if (VALUES_PER_UNIT[this.view.getUint8(p)] === 0) return this.skipScalar(p);
    return this.skipRemembering ? this.skipRemembering(this, p, depth) : this.skipContainer(p, depth);
  }

  skipContainer(start: number, depth: number): number {
    const isMap = VALUES_PER_UNIT[this.view.getUint8(start)] === 2;
    if (isMap && this.seen) {
      this.entries(start, depth, (_, p) => (this.pos = this.skip(p, depth + 1)));
      return this.pos;
    }
    let left = isMap ? this.mapSize(start, depth) * 2 : this.listSize(start, depth);
    let p = this.pos;
    for (; left > 0; left--) p = this.skip(p, depth + 1);
    return p;
  }

  missing(keys: Names, index: number, start: number, depth: number): Fault {
    return keys.missing(index, start, () => (this.kindAt(start) === "object" ? namesAt(this, start, depth) : []));
  }
}

function namesAt(r: MsgpackReader, start: number, depth: number): string[] {
  const names: string[] = [];
  r.entries(start, depth, (name, p) => {
    names.push(name);
    r.pos = r.skip(p, depth + 1);
  });
  return names;
}
