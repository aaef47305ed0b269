import { Fault } from "../../errors/fault.js";
import { IDENTITY_SEPARATOR } from "../../io/graph.js";
import type { Write } from "./setup.js";
import type { JsonWriter } from "./writer.js";

interface Written {
  value: unknown;
  /** One object may be written as several types, and a reference must lead to the right one. */
  identity: string;
  id: number;
  start: number;
  /** Lists only. */
  end: number;
  other: Written | undefined;
}

/** Writes `$id` and `$ref`, as Json.NET does. */
export class WriteGraph {
  private readonly latest = new Map<unknown, Written | undefined>();
  private readonly log: Written[] = [];
  private lastId = 0;

  constructor(private readonly w: JsonWriter) {}

  /** Writes a reference if the value has been written, and gives its end; otherwise 0. */
  refer(p: number, value: unknown, identity: string): number {
    let known = this.latest.get(value);
    const isAmong = (all: string): boolean =>
      identity.split(IDENTITY_SEPARATOR).every((one) => all.split(IDENTITY_SEPARATOR).includes(one));
    while (known && known.identity !== identity && !isAmong(known.identity)) known = known.other;
    return known ? this.w.ascii(p, `{"$ref":"${(known.id ||= ++this.lastId)}"}`) : 0;
  }

  /** Writes `$id` as an object's first member. */
  identify(p: number, value: unknown, identity: string): number {
    return this.w.ascii(p, `,"$id":"${this.record(p, value, identity, ++this.lastId).id}"`);
  }

  /** A list gets its id only when it is met again, because .NET cannot read one into an array. */
  list(p: number, value: unknown, depth: number, identity: string, write: Write): number {
    const reference = this.refer(p, value, identity);
    if (reference > 0) return reference;
    const written = this.record(p, value, identity, 0);
    return (written.end = write(this.w, p, value, depth));
  }

  /** Refuses a dictionary key that would be read as part of the graph. */
  key(p: number, key: string): string {
    if (/^\$(id|ref|values)$/.test(key))
      throw new Fault("reference", `references: "preserve" reserves the key ${key}`, p);
    return key;
  }

  private record(start: number, value: unknown, identity: string, id: number): Written {
    const written = { value, identity, id, start, end: 0, other: this.latest.get(value) };
    this.latest.set(value, written);
    this.log.push(written);
    return written;
  }

  /** Forgets what a variant that did not fit has written from `p` on. */
  rewind(p: number): void {
    while ((this.log.at(-1)?.start ?? -1) >= p) {
      const { value, other, id } = this.log.pop()!;
      if (id === this.lastId && id > 0) this.lastId--;
      this.latest.set(value, other);
    }
  }

  /** Wraps the lists that were referred to, moving the text from the back so that each byte moves once. */
  finish(end: number): number {
    const insertions = this.log
      .filter((list) => list.end > 0 && list.id > 0)
      .flatMap((list): [number, string][] => [
        [list.start, `{"$id":"${list.id}","$values":`],
        [list.end, "}"],
      ])
      .sort(([a], [b]) => b - a);
    const w = this.w;
    let shift = insertions.reduce((sum, [, text]) => sum + text.length, 0);
    const finalEnd = end + shift;
    if (finalEnd > w.capacity) w.grow(end, shift);
    for (const [at, text] of insertions) {
      w.bytes.copyWithin(at + shift, at, end);
      shift -= text.length;
      w.ascii(at + shift, text);
      end = at;
    }
    return finalEnd;
  }
}
