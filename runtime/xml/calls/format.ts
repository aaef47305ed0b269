import type { WireInput } from "../../api/codec.js";
import type { XmlSettings } from "../../api/settings.js";
import { readIn } from "../../calls/documents.js";
import { resolve } from "../../settings/resolve.js";
import type { Setup } from "../../settings/setup.js";
import { VERSION } from "../../settings/version.js";
import { htmlEntity } from "../dtd/html-entities.js";
import { indent } from "../markup/indent.js";
import { tokensIn } from "../markup/tokens.js";
import { decode, doctypeEnd, passNotes, readEpilog, readProlog } from "../read/prolog.js";
import type { XmlReader } from "../read/reader.js";
import { declarationOf, declaringUtf8 } from "../syntax/declaration.js";
import { READING } from "./parse.js";

export function format(input: WireInput, settings?: XmlSettings): string {
  return formatWith({ version: VERSION }, input, settings);
}

/** `format` under the plugin's defaults. */
export function formatWith(given: Setup<XmlSettings>, input: WireInput, settings?: XmlSettings): string {
  const read = (x: XmlReader): string => {
    const text = indent(checkedTokens(x), x.settings);
    // Bytes have been decoded, and are no longer in the encoding that they declare.
    return typeof input === "string" ? text : declaringUtf8(text);
  };
  const setup = { ...given, resolve, decode, htmlEntity };
  return readIn({ ...READING, read }, setup, undefined, input, settings) as string;
}

function checkedTokens(x: XmlReader): string[] {
  const root = readProlog(x);
  const start = passNotes(x, declarationOf(x.utf8(0, root)) ? x.until(0, "?>") + 2 : 0);
  const end = start < root ? doctypeEnd(x, start) : start;
  // Taken before any entity is expanded.
  const [before, doctype, after] = [x.utf8(0, start), x.utf8(start, end), x.utf8(end, x.end)];
  x.markupEntities?.expandIn(x, root, x.end);
  x.startTag(root);
  x.skip();
  x.pop();
  readEpilog(x);
  return [...tokensIn(before), doctype, ...tokensIn(after)];
}
