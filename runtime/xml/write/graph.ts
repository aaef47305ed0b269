import { utf8Encoder } from "../../bytes/utf8.js";
import { SERIALIZATION } from "../syntax/characters.js";
import type { Write, XmlWriter } from "./writer.js";

interface Written {
  value: unknown;
  /** One object may be written as several types, and a reference must lead to the right one. */
  identity: string;
  /** Where its element's name ends, and where the writer was given it. */
  nameEnd: number;
  start: number;
  id: number;
  other: Written | undefined;
}

/** Writes `z:Id` and `z:Ref`. Only what is met again gets an id, because .NET refuses one on a struct. */
export class WriteGraph {
  private readonly latest = new Map<unknown, Written | undefined>();
  private readonly log: Written[] = [];
  private lastId = 0;

  constructor(private readonly w: XmlWriter) {}

  /** Writes `value` into the current element, or a reference if it has been written. */
  shared(p: number, value: unknown, identity: string, write: Write): number {
    const { w } = this;
    const { nameEnd } = w.current;
    // A dictionary and the list of its entries have one element.
    if (Object(value) !== value || this.log.at(-1)?.nameEnd === nameEnd) return write(w, p, value);
    let known = this.latest.get(value);
    while (known && known.identity !== identity) known = known.other;
    if (known) {
      w.prefixes.prefer("z", SERIALIZATION);
      return w.nil(w.attribute(p, { name: "Ref", namespace: SERIALIZATION }, `i${(known.id ||= ++this.lastId)}`));
    }
    const written = { value, identity, nameEnd, start: p, id: 0, other: this.latest.get(value) };
    this.latest.set(value, written);
    this.log.push(written);
    return write(w, p, value);
  }

  /** Forgets what a variant that did not fit has written from `p` on. */
  rewind(p: number): void {
    while ((this.log.at(-1)?.start ?? -1) >= p) {
      const { value, other } = this.log.pop()!;
      this.latest.set(value, other);
    }
  }

  /** Adds the ids, moving the text from the back so that each byte moves once. */
  finish(end: number): number {
    const { w } = this;
    const insertions = this.log.flatMap(({ id, nameEnd, value }): [number, Uint8Array][] => {
      if (id === 0) return [];
      const prefix = w.prefixes.of(SERIALIZATION);
      // Without its size, .NET cannot make an array before the items that refer to it.
      const size = Array.isArray(value) ? ` ${prefix}Size="${value.length}"` : "";
      return [[nameEnd, utf8Encoder.encode(` ${prefix}Id="i${id}"${size}`)]];
    });
    let shift = insertions.reduce((sum, [, bytes]) => sum + bytes.length, 0);
    const finalEnd = end + shift;
    if (finalEnd > w.capacity) w.grow(end, shift);
    for (const [at, bytes] of insertions.reverse()) {
      w.bytes.copyWithin(at + shift, at, end);
      w.bytes.set(bytes, at + (shift -= bytes.length));
      end = at;
    }
    return finalEnd;
  }
}
