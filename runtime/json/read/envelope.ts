import { Fault, show, tooDeep } from "../../errors/fault.js";
import type { Read, Write } from "../calls/setup.js";
import type { JsonWriter } from "../write/writer.js";
import type { JsonReader } from "./reader.js";

/** Decides, name by name, which member of one level of an envelope holds the value. */
export class EnvelopeLevel {
  private readonly present: string[] = [];
  private found = false;

  constructor(
    private readonly r: JsonReader,
    private readonly wanted: string,
  ) {}

  /** `at` is the offset of the member's value. */
  takes(name: string, at: number): boolean {
    const { r, wanted } = this;
    if (name !== wanted && r.isMetadata(name, at)) return false;
    if (this.present.length < 5) this.present.push(name);
    if (wanted === "*" || name === wanted || (r.settings.ignoreCase && name.toLowerCase() === wanted.toLowerCase())) {
      if (!this.found) return (this.found = true);
      const problem =
        wanted === "*"
          ? `"*" in the envelope stands for a sole member, but there is a second`
          : "the envelope's member is repeated";
      throw new Fault(wanted === "*" ? "unknown" : "duplicate", problem, at);
    }
    if (r.rejectUnknown)
      throw new Fault("unknown", `the envelope has no member ${show(name)}, and unknownMembers is "reject"`, at);
    return false;
  }

  close(at: number): void {
    if (this.found) return;
    const found = this.present.map(show).join(", ") || "none";
    throw new Fault("missing", `expected the envelope's member ${show(this.wanted)}, found ${found}`, at, this.wanted);
  }
}

export function readEnvelope(r: JsonReader, p: number, depth: number, read: Read): unknown {
  const wanted = r.settings.envelope?.[depth - 1];
  if (wanted === undefined) return read(r, p, depth);
  const level = new EnvelopeLevel(r, wanted);
  let value: unknown;
  r.entries(p, depth, (name, at) => {
    if (level.takes(name, at)) value = readEnvelope(r, at, depth + 1, read);
    else r.pos = r.skip(at, depth + 1);
  });
  level.close(p);
  return value;
}

export function writeEnvelope(w: JsonWriter, p: number, value: unknown, write: Write, depth = 1): number {
  const name = w.settings.envelope?.[depth - 1];
  if (name === undefined) return write(w, p, value, depth);
  if (name === "*") throw new Fault("setup", 'An envelope with "*" can only be read: give the name to write', p);
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, p);
  return w.close(p, writeEnvelope(w, w.name(p, name), value, write, depth + 1));
}
