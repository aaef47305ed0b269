import { show } from "../errors/fault.js";
import { EnvelopeLevel } from "../io/envelope.js";
import type { KeyedReader, ReadWith } from "./reader.js";

/** One object of an envelope. */
export class EnvelopeObject {
  private readonly level: EnvelopeLevel;

  constructor(
    private readonly r: KeyedReader,
    private readonly wanted: string,
  ) {
    this.level = new EnvelopeLevel(r, wanted, `the envelope's member ${show(wanted)}`);
  }

  /** Whether this member holds the value. `at` is the offset of the member's own value. */
  takes(name: string, at: number): boolean {
    const { r, wanted } = this;
    if (name !== wanted && r.isMetadata?.(name, at)) return false;
    const isNamed = r.settings.ignoreCase ? name.toLowerCase() === wanted.toLowerCase() : name === wanted;
    return this.level.takes(isNamed || wanted === "*", show(name), at);
  }

  close(at: number): void {
    this.level.close(at);
  }
}

export function readEnvelope<R extends KeyedReader>(r: R, p: number, depth: number, read: ReadWith<R>): unknown {
  const wanted = r.settings.envelope?.[depth - 1];
  if (wanted === undefined) return read(r, p, depth);
  const level = new EnvelopeObject(r, wanted);
  let value: unknown;
  r.entries(p, depth, (name, at) => {
    if (level.takes(name, at)) value = readEnvelope(r, at, depth + 1, read);
    else r.pos = r.skip(at, depth + 1);
  });
  level.close(p);
  return value;
}
