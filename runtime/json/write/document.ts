import type { JsonSettings } from "../../api/settings.js";
import type { Fault } from "../../errors/fault.js";
import type { Place } from "../../errors/report.js";
import { Pool } from "../../io/pool.js";
import { placeAfter } from "../../keyed/path.js";
import { stepsTo } from "../syntax/path.js";
import type { Write } from "./setup.js";
import { JsonWriter } from "./writer.js";

export const writers: Pool<JsonSettings, JsonWriter> = /* @__PURE__ */ new Pool(JsonWriter);

/** Writes one value with its object graph, compactly. */
export function writeRoot<T>(
  w: JsonWriter,
  start: number,
  value: T,
  depth: number,
  write: Write<T>,
  enveloped: boolean,
): number {
  const { WriteGraph, writeEnvelope } = w.setup;
  const graph = (w.graph = WriteGraph && new WriteGraph(w));
  const end =
    enveloped && writeEnvelope ? writeEnvelope(w, start, value, write as Write) : write(w, start, value, depth);
  return graph ? graph.finish(end) : end;
}

/** Writes one value as the settings lay it out. */
export function writeDocument<T>(
  w: JsonWriter,
  start: number,
  value: T,
  depth: number,
  write: Write<T>,
  enveloped: boolean,
): number {
  const { layout, escape } = w.setup;
  w.marks = layout !== undefined && Boolean(w.settings.indent);
  let end = writeRoot(w, start, value, depth, write, enveloped);
  if (escape) end = escape(w, start, end);
  return w.marks ? layout!(w, start, end, depth - 1) : end;
}

export function placeInOutput(w: JsonWriter, fault: Fault): Place {
  return placeAfter(stepsTo(w.bytes, 0, fault.at), fault);
}
