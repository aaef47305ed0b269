import type { XmlSettings } from "../../api/settings.js";
import type { Memory } from "../../bytes/memory.js";
import { asBytes, asText } from "../../bytes/results.js";
import { tooLarge } from "../../errors/fault.js";
import { settingsOf } from "../../settings/setup.js";
import { XmlWriter } from "../write/writer.js";
import { namedRoot, openDocument, type Root, toWireError, writeRoot, type XmlSetup } from "./root.js";

/** Taken while in use, so a getter or converter that calls Wireform gets a writer of its own. */
let spare: XmlWriter | undefined;

function writeOut<T, Result>(
  setup: XmlSetup,
  root: Root<T>,
  value: T,
  given: XmlSettings | undefined,
  finish: (memory: Memory, end: number) => Result,
): Result {
  const settings = settingsOf(setup, given);
  const w = spare ?? new XmlWriter();
  w.configure(setup, settings);
  spare = undefined;
  try {
    w.begin(root.isContract === true);
    let end = writeRoot(w, openDocument(w), value, root, namedRoot(settings, root.tag));
    while (w.depth > 0) end = w.close(end);
    end = w.declare(1, end, false);
    if (end > w.maxBytes) throw tooLarge(w.maxBytes, 0);
    return finish(w, end);
  } catch (error) {
    throw toWireError(error, (at) => w.path(at));
  } finally {
    w.release();
    spare = w;
  }
}

export function stringify<T>(setup: XmlSetup, root: Root<T>, value: T, settings?: XmlSettings): string {
  return writeOut(setup, root, value, settings, asText);
}

export function encode<T>(setup: XmlSetup, root: Root<T>, value: T, settings?: XmlSettings): Uint8Array<ArrayBuffer> {
  return writeOut(setup, root, value, settings, asBytes);
}
