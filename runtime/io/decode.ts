import { decoderFor, DecodingFault } from "../bytes/decoder.js";
import { detectEncoding } from "../bytes/encoding.js";
import type { Input } from "./input.js";

/** Loads bytes in whatever encoding they have. */
export function decode(
  input: Input,
  bytes: Uint8Array,
  encoding = detectEncoding(bytes, input.settings.encoding),
): void {
  const decoder = decoderFor(encoding);
  try {
    input.store(decoder ? decoder.decode(bytes, false) : bytes);
  } catch (error) {
    if (!(error instanceof DecodingFault)) throw error;
    input.store(error.before);
    throw Object.assign(error, { at: input.end });
  }
}
