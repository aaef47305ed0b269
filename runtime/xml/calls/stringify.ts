import type { XmlSettings } from "../../api/settings.js";
import { asBytes, asText } from "../../bytes/results.js";
import { writeOut, type Writing } from "../../calls/documents.js";
import { writeText } from "../../io/output.js";
import { Pool } from "../../io/pool.js";
import { XmlWriter } from "../write/writer.js";
import { namedRoot, openDocument, placeInOutput, prologOf, type Root, writeRoot, type XmlSetup } from "./root.js";

const WRITING: Writing<XmlSettings, XmlWriter, Root> = {
  pool: /* @__PURE__ */ new Pool(XmlWriter),
  write: writeDocument,
  placeOf: placeInOutput,
};

function writeDocument(w: XmlWriter, root: Root, value: unknown): number {
  w.begin(root.isContract === true);
  const start = openDocument(w);
  let end = writeRoot(w, start, value, root, namedRoot(w.settings, root.tag));
  while (w.depth > 0) end = w.close(end);
  end = w.declare(1, end, false);
  if (!w.around) return end;
  const element = w.bytes.slice(start, end);
  const p = writeText(w, 0, prologOf(w, w.around[0]));
  if (p + element.length > w.capacity) w.grow(p, element.length);
  w.bytes.set(element, p);
  return writeText(w, p + element.length, w.around[1]);
}

export function stringify<T>(setup: XmlSetup, root: Root<T>, value: T, settings?: XmlSettings): string {
  return writeOut(WRITING, setup, root as Root, value, settings, asText);
}

export function encode<T>(setup: XmlSetup, root: Root<T>, value: T, settings?: XmlSettings): Uint8Array<ArrayBuffer> {
  return writeOut(WRITING, setup, root as Root, value, settings, asBytes);
}
