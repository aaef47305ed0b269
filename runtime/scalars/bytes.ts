import { utf8Decoder } from "../bytes/utf8.js";
import { wrongValue } from "../errors/fault.js";
import { isBytes } from "../values/built-ins.js";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const HEX = "0123456789abcdef";

/** Each ASCII character's worth in an alphabet, or -1. */
function worthTable(...alphabets: string[]): Int8Array {
  const table = new Int8Array(128).fill(-1);
  for (const alphabet of alphabets) [...alphabet].forEach((digit, worth) => (table[digit.charCodeAt(0)] = worth));
  return table;
}

const BASE64_WORTH = /* @__PURE__ */ (() => worthTable(BASE64, `${BASE64.slice(0, 62)}-_`))();
const HEX_WORTH = /* @__PURE__ */ (() => worthTable(HEX, HEX.toUpperCase()))();

/** Unpacks `length` digits of `bits` bits each. Gives nothing if one is not in the alphabet. */
function unpack(text: string, length: number, worths: Int8Array, bits: number): Uint8Array | undefined {
  const bytes = new Uint8Array(Math.floor((length * bits) / 8));
  for (let i = 0, p = 0, pending = 0, count = 0; i < length; i++) {
    const worth = worths[String.prototype.charCodeAt.call(text, i)] ?? -1;
    if (worth < 0) return undefined;
    pending = (pending << bits) | worth;
    count += bits;
    if (count >= 8) bytes[p++] = pending >> (count -= 8);
  }
  return bytes;
}

function pack(at: number, value: unknown, alphabet: string, bits: number): string {
  if (!isBytes(value)) throw wrongValue("a Uint8Array", value, at);
  const digits = new Uint8Array(Math.ceil((value.length * 8) / bits));
  for (let p = 0, i = 0, pending = 0, count = 0; p < digits.length; p++) {
    if (count < bits) {
      pending = (pending << 8) | (i < value.length ? value[i++]! : 0);
      count += 8;
    }
    digits[p] = alphabet.charCodeAt((pending >> (count -= bits)) & (alphabet.length - 1));
  }
  return utf8Decoder.decode(digits);
}

/** Takes the URL-safe alphabet too, with or without padding. */
export function bytesFromBase64(at: number, text: string): Uint8Array {
  const padding = text.length % 4 > 0 ? 0 : text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
  const bytes = text.length % 4 === 1 ? undefined : unpack(text, text.length - padding, BASE64_WORTH, 6);
  if (!bytes) throw wrongValue("base64", text, at);
  return bytes;
}

export function bytesToBase64(at: number, value: unknown): string {
  const digits = pack(at, value, BASE64, 6);
  return digits + "=".repeat(-digits.length & 3);
}

export function bytesFromHex(at: number, text: string): Uint8Array {
  const bytes = text.length % 2 === 0 ? unpack(text, text.length, HEX_WORTH, 4) : undefined;
  if (!bytes) throw wrongValue("pairs of hex digits", text, at);
  return bytes;
}

export function bytesToHex(at: number, value: unknown): string {
  return pack(at, value, HEX, 4);
}
