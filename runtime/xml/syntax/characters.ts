export const BANG = 33;
export const QUOTE = 34;
export const AMPERSAND = 38;
export const APOSTROPHE = 39;
export const SLASH = 47;
export const COLON = 58;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const QUESTION = 63;
export const OPEN_BRACKET = 91;
export const CLOSE_BRACKET = 93;

export const XML = "http://www.w3.org/XML/1998/namespace";
export const XMLNS = "http://www.w3.org/2000/xmlns/";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const XSD = "http://www.w3.org/2001/XMLSchema";
export const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
export const ARRAYS = "http://schemas.microsoft.com/2003/10/Serialization/Arrays";

// What an ASCII character can be. Other bytes have none of these flags.
export const NAME_START = 1;
export const NAME_PART = 2;
/** Stands for itself in an element's text. */
export const IN_TEXT = 4;
/** Stands for itself in an attribute's value. */
export const IN_ATTRIBUTE = 8;

export const CLASSES: Uint8Array = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => {
  const flag = (pattern: RegExp, bit: number): number =>
    byte < 128 && pattern.test(String.fromCharCode(byte)) ? bit : 0;
  return (
    flag(/[A-Za-z_]/, NAME_START) |
    flag(/[\w.-]/, NAME_PART) |
    flag(/(?![<>&])[ -\x7f\t\n]/, IN_TEXT) |
    flag(/(?![<>&"'])[ -\x7f]/, IN_ATTRIBUTE)
  );
});

export function isSpace(byte: number): boolean {
  return byte === 32 || byte === 10 || byte === 9 || byte === 13;
}

export function isXmlCharacter(code: number): boolean {
  return code < 32
    ? isSpace(code)
    : code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff && code !== 0xfffe && code !== 0xffff);
}

const START = String.raw`A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const PART = String.raw`${START}.\d\xB7\u0300-\u036F\u203F\u2040\-`;

/* eslint-disable no-misleading-character-class -- the classes list single code points */
const NOT_A_NAME = /* @__PURE__ */ new RegExp(`^$|^[^${START}]|[^${PART}]`, "u");
const NEEDS_ESCAPE = /* @__PURE__ */ new RegExp(`^[^${START}]|[^${PART}]|_(?=x[0-9A-Fa-f]{4})|^_(?=x_$)`, "gu");
/* eslint-enable no-misleading-character-class */

/** A name with no colon. */
export function isName(text: string): boolean {
  return !NOT_A_NAME.test(text);
}

/** Spells any text as a name, with .NET's `_xHHHH_` for what a name cannot hold, and `_x_` for the empty text. */
export function encodeName(text: string): string {
  const escape = (character: string): string => {
    const code = character.codePointAt(0)!;
    return `_x${code
      .toString(16)
      .toUpperCase()
      .padStart(code > 0xffff ? 8 : 4, "0")}_`;
  };
  return text === "" ? "_x_" : text.replace(NEEDS_ESCAPE, escape);
}

export function decodeName(name: string): string {
  if (!name.includes("_x")) return name;
  const unescape = (_: string, hex: string): string => String.fromCodePoint(parseInt(hex, 16));
  return name === "_x_"
    ? ""
    : name.replace(/_x([\dA-F]{4}|00(?:0[\dA-F]|10)[\dA-F]{4})_/gi, (all, hex: string) =>
        all[1] === "x" ? unescape(all, hex) : all,
      );
}

/** Without XML's own white space at either end. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(String.prototype.charCodeAt.call(text, start))) start++;
  while (start < end && isSpace(String.prototype.charCodeAt.call(text, end - 1))) end--;
  return text.slice(start, end);
}
