import { tooDeep } from "../../errors/fault.js";
import { envelopeToWrite } from "../../io/envelope.js";
import type { Write } from "./setup.js";
import { type JsonWriter, writeName } from "./writer.js";

export function writeEnvelope(w: JsonWriter, p: number, value: unknown, write: Write, depth = 1): number {
  const name = w.settings.envelope && envelopeToWrite(w.settings)[depth - 1];
  if (name === undefined) return write(w, p, value, depth);
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, p);
  return w.close(p, writeEnvelope(w, writeName(w, p, name), value, write, depth + 1));
}
