import { coercedFromText } from "../../scalars/text.js";
import { LOWER_N, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../syntax/characters.js";
import type { JsonScanner, Scalar } from "./scanner.js";

/** What `coerce`, `nonFinite` and `jsonNet` make of a value of the wrong kind; nothing if they do not take it. */
export function lenient(r: JsonScanner, p: number, wanted: Scalar): unknown {
  const { coerce, nonFinite, jsonNet } = r.settings;
  const byte = r.bytes[p];
  if (byte === OPEN_BRACE) return jsonNet && wanted === "string" ? wrappedBytes(r, p) : undefined;
  if (byte === OPEN_BRACKET || byte === LOWER_N) return undefined;
  // The source text, so that 1.50 and a 64-bit id keep their digits.
  if (byte !== QUOTE) return coerce && wanted === "string" ? r.ascii(p, (r.pos = r.skip(p, 0))) : undefined;
  const text = r.string(p);
  if (wanted === "number" && nonFinite === "string" && /^(NaN|-?Infinity)$/.test(text)) return Number(text);
  return coerce ? coercedFromText(p, text, wanted, r.settings) : undefined;
}

/** `{"$type":"System.Byte[], mscorlib","$value":"…"}` */
function wrappedBytes(r: JsonScanner, p: number): string | undefined {
  let value: string | undefined;
  let isOther = false;
  r.entries(p, r.maxDepth, (name, at) => {
    isOther ||= (name !== "$type" && name !== "$value") || r.bytes[at] !== QUOTE;
    if (name === "$value" && !isOther) value = r.string(at);
    else r.pos = r.skip(at, 1);
  });
  return isOther ? undefined : value;
}
