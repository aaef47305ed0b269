import type { JsonSettings } from "../../api/settings.js";
import { writeText } from "../../io/output.js";
import { APOSTROPHE, commentEnd, QUOTE, stringEnd } from "../syntax/characters.js";
import type { JsonWriter } from "../write/writer.js";

function escapeText(text: string, mode: JsonSettings["escape"]): string {
  if (mode === "minimal") return text;
  const unsafe = mode === "html" ? /[<>&\u2028\u2029]/g : /[\x80-\uffff]/g;
  return text.replace(unsafe, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Adds the `escape` setting's escapes to written text, where those characters can stand only inside strings. */
export function escape(w: JsonWriter, start: number, end: number): number {
  const mode = w.settings.escape;
  return mode && mode !== "minimal" ? writeText(w, start, escapeText(w.utf8(start, end), mode)) : end;
}

/** For `json.format`: spells each string as the writer would, and leaves comments alone. */
export function respellStrings(w: JsonWriter, end: number): number {
  const origin = (w.origin = w.byte(end, 0));
  let out = origin;
  for (let p = 0, next: number; p < end; p = next) {
    const quote = w.bytes[p]!;
    const isString = quote === QUOTE || quote === APOSTROPHE;
    next = isString ? stringEnd(w.bytes, p, end) : Math.max(commentEnd(w.bytes, p, end), p + 1);
    if (isString) {
      const body = w
        .utf8(p + 1, next - 1)
        .replace(/\\.|"/g, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part));
      out = writeText(w, out, escapeText(JSON.stringify(JSON.parse(`"${body}"`)), w.settings.escape));
    } else {
      for (let i = p; i < next; i++) out = w.byte(out, w.bytes[i]!);
    }
  }
  w.bytes.copyWithin(0, origin, out);
  return out - origin;
}
