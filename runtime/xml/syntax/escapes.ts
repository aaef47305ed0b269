import { Fault, NOWHERE } from "../../errors/fault.js";

export const ESCAPES: Record<number, string> = {
  9: "&#x9;",
  10: "&#xA;",
  13: "&#xD;",
  34: "&quot;",
  38: "&amp;",
  39: "'",
  60: "&lt;",
  62: "&gt;",
};

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function cannotHold(code: number, at: number): Fault {
  return new Fault("range", `XML cannot hold the character U+${code.toString(16).toUpperCase().padStart(4, "0")}`, at);
}

export function checkCharacters(text: string): string {
  const bad = NOT_IN_XML.exec(text);
  if (bad) throw cannotHold(bad[0].codePointAt(0)!, NOWHERE);
  return text;
}

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, (character) => ESCAPES[character.charCodeAt(0)]!);
}

export function escapeAttribute(text: string, quote = '"'): string {
  const escaped = text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character.charCodeAt(0)]!);
  return quote === '"' ? escaped : escaped.replaceAll("'", "&apos;");
}

/** CDATA can hold neither its own end nor a carriage return, so it is closed and opened again around those. */
export function asCdata(text: string): string {
  return `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", "]]>&#xD;<![CDATA[")}]]>`;
}
