import { Fault } from "../errors/fault.js";

/** The encoding that a byte order mark, the setting or zero bytes give, in that order. */
export function detectEncoding(bytes: Uint8Array, setting: string | undefined): string | undefined {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb) return "utf-8";
  const isLittle = first === 0xff && second === 0xfe;
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (setting && !isLittle) return setting;
  if (first !== 0 && second !== 0 && !isLittle) return undefined;
  if (first === 0 ? second === 0 : bytes[2] === 0 && bytes[3] === 0) {
    throw new Fault("encoding", "the input is UTF-32 or binary; save it as UTF-8", 0);
  }
  return first === 0 ? "utf-16be" : "utf-16le";
}
