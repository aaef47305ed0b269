import type { XmlSettings } from "../../api/settings.js";
import { asBytes, asText } from "../../bytes/results.js";
import { writeOut, type Writing } from "../../calls/documents.js";
import { Pool } from "../../io/pool.js";
import { XmlWriter } from "../write/writer.js";
import { namedRoot, openDocument, placeInOutput, type Root, writeRoot, type XmlSetup } from "./root.js";

const WRITING: Writing<XmlSettings, XmlWriter, Root> = {
  pool: /* @__PURE__ */ new Pool(XmlWriter),
  write: writeDocument,
  placeOf: placeInOutput,
};

function writeDocument(w: XmlWriter, root: Root, value: unknown): number {
  w.begin(root.isContract === true);
  let end = writeRoot(w, openDocument(w), value, root, namedRoot(w.settings, root.tag));
  while (w.depth > 0) end = w.close(end);
  return w.declare(1, end, false);
}

export function stringify<T>(setup: XmlSetup, root: Root<T>, value: T, settings?: XmlSettings): string {
  return writeOut(WRITING, setup, root as Root, value, settings, asText);
}

export function encode<T>(setup: XmlSetup, root: Root<T>, value: T, settings?: XmlSettings): Uint8Array<ArrayBuffer> {
  return writeOut(WRITING, setup, root as Root, value, settings, asBytes);
}
