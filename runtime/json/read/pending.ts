import { type Entries, put } from "../../values/objects.js";

/** The members of the objects that are being read, for readers that make an object only at its end. */
class Pending {
  size = 0;
  /** Which member each is. At the end, its place in the object. */
  readonly members: number[] = [];
  readonly values: unknown[] = [];
  /** The reader's own notes. */
  readonly marks: number[] = [];
  readonly names: string[] = [];

  push(member: number, value: unknown, mark: number, name: string): void {
    const i = this.size++;
    this.members[i] = member;
    this.values[i] = value;
    this.marks[i] = mark;
    this.names[i] = name;
  }

  /** Makes an object of those from `base` on, in order, less any whose value is undefined. */
  takeObject(base: number): Entries {
    const { members, values, names, marks: order, size } = this;
    for (let i = base; i < size; i++) {
      let j = i;
      for (; j > base && members[order[j - 1]!]! > members[i]! && i - base < MAX_SORTED; j--) order[j] = order[j - 1]!;
      order[j] = i;
    }
    const object: Entries = {};
    for (let i = base; i < size; i++) {
      const value = values[order[i]!];
      if (value !== undefined) put(object, names[order[i]!]!, value);
    }
    return object;
  }

  /** Lets go of all from `base` on. */
  dropTo(base: number): void {
    for (let i = base; i < this.size; i++) {
      this.values[i] = undefined;
      this.names[i] = "";
    }
    if (base === 0 && this.size > MAX_KEPT)
      this.members.length = this.values.length = this.marks.length = this.names.length = 0;
    this.size = base;
  }
}

/** Sorting by insertion is quadratic, so members beyond this many stay as they came. */
const MAX_SORTED = 256;
const MAX_KEPT = 65536;

/** One stack serves every reader: a call from a constructor ends before the one around it goes on. */
export const pending: Pending = /* @__PURE__ */ new Pending();
