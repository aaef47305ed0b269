import type { JsonSettings } from "../../api/settings.js";
import { positionAt } from "../../bytes/position.js";
import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import type { Place } from "../../errors/report.js";
import { Pool } from "../../io/pool.js";
import { placeAfter } from "../../keyed/path.js";
import { stepsTo } from "../syntax/path.js";
import { JsonReader } from "./reader.js";
import type { Read } from "./setup.js";

export const readers: Pool<JsonSettings, JsonReader> = /* @__PURE__ */ new Pool(JsonReader);

/** Reads one value with its object graph. */
export function readRoot<T>(r: JsonReader, p: number, depth: number, read: Read<T>, enveloped: boolean): T {
  const { ReadGraph, readEnvelope } = r.setup;
  const graph = (r.graph = ReadGraph && new ReadGraph(r));
  const value = enveloped && readEnvelope ? (readEnvelope(r, p, depth, read) as T) : read(r, p, depth);
  graph?.finish();
  return value;
}

/** Reads all that is loaded as one value. */
export function readDocument<T>(r: JsonReader, read: Read<T>, depth = 1, enveloped = true): T {
  r.setup.relax?.(r);
  const value = readRoot(r, r.space(0), depth, read, enveloped);
  const rest = r.space(r.pos);
  if (rest === r.end) return value;
  if (!/^[{["\d]/.test(r.utf8(rest, rest + 1))) throw r.syntax(rest, "the end of the input");
  throw new Fault(
    "syntax",
    "more follows: a second document" + advice('; parseStream with framing: "lines" reads each'),
    rest,
  );
}

export function placeInInput(r: JsonReader, fault: Fault): Place {
  return placeAfter(
    stepsTo(r.bytes, 0, fault.at),
    fault,
    r.original?.positionOf(fault.at) ?? positionAt(r.bytes, fault.at),
  );
}
