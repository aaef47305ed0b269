// The XML declaration, and the encoding that a document's first bytes give.

import { ASCII_ONLY } from "../../bytes/decoder.js";
import { detectEncoding } from "../../bytes/encoding.js";
import { advice } from "../../errors/advice.js";
import { Fault, shorten } from "../../errors/fault.js";

export interface Declaration {
  version: string;
  encoding?: string;
  standalone?: boolean;
}

const DECLARATION =
  /^[ \t\r\n]*<\?xml[ \t\r\n]+version[ \t\r\n]*=[ \t\r\n]*(["'])(1\.\d+)\1(?:[ \t\r\n]+encoding[ \t\r\n]*=[ \t\r\n]*(["'])([A-Za-z][\w.-]*)\3)?(?:[ \t\r\n]+standalone[ \t\r\n]*=[ \t\r\n]*(["'])(yes|no)\5)?[ \t\r\n]*\?>/;

/** The one that `text` starts with. */
export function declarationOf(text: string): Declaration | undefined {
  const [, , version, , encoding, , standalone] = DECLARATION.exec(text) ?? [];
  if (version === undefined) return undefined;
  return { version, ...(encoding && { encoding }), ...(standalone && { standalone: standalone === "yes" }) };
}

/** The byte order mark, the declaration with the space after it, and all else. Each may be empty. */
export function partsOfProlog(prolog: string): [mark: string, declaration: string, others: string] {
  const [start, mark, declaration = ""] = /^(\ufeff?)(?:[ \t\r\n]*(<\?xml\s[^>]*>[ \t\r\n]*))?/.exec(prolog)!;
  return [mark!, declaration, prolog.slice(start.length)];
}

/** A prolog as it has to stand before output, which is UTF-8. */
export function declaringUtf8(prolog: string): string {
  const encoding = declarationOf(prolog)?.encoding;
  if (encoding === undefined || /^utf-?8$/i.test(encoding)) return prolog;
  return prolog.replace(/(encoding\s*=\s*["'])[^"']*/, "$1UTF-8");
}

/** The byte order mark decides, then the setting, then the declaration. */
export function encodingOf(bytes: Uint8Array, setting: string | undefined): string | undefined {
  const detected = detectEncoding(bytes, setting);
  if (setting || (!detected && bytes[0]! > 32 && bytes[1] !== 63)) return detected;
  const declared = declarationOf(new TextDecoder(detected).decode(bytes.subarray(0, 512)))?.encoding;
  // .NET declares UTF-16 when it writes to a string, which is then saved as UTF-8.
  if (declared === undefined || /^(utf-?16|unicode|(iso-10646-)?ucs-2)/i.test(declared)) return detected;
  if (!detected) return /^(us-)?ascii$/i.test(declared) ? ASCII_ONLY : declared;
  if (detected === "utf-8" && /^utf-?8$/i.test(declared)) return detected;
  const problem = `the document declares the encoding ${shorten(declared)}, but its first bytes are ${detected}`;
  throw new Fault("encoding", problem + advice("; the encoding setting overrides the declaration"), 0);
}
