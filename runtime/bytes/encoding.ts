import { WireError } from "../api/error.js";
import { Fault } from "../errors/fault.js";

/** Bytes that are not valid in their encoding. `before` is the text up to them, which gives the position. */
export class DecodingFault extends Fault {
  constructor(
    encoding: string,
    readonly before: string,
  ) {
    super("encoding", `the bytes here are not valid ${encoding}; check the encoding setting`, 0);
  }
}

type Decoder = InstanceType<typeof TextDecoder>;

// Some Node versions decode Windows-1252 as Latin-1, which differs in 0x80 to 0x9F.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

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

/** Gives nothing for UTF-8, which the readers check as they go. */
export function decoderFor(encoding: string | undefined): Decoder | undefined {
  if (!encoding || /^utf-?8$/i.test(encoding)) return undefined;
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    throw new WireError("encoding", `This platform does not know the encoding "${encoding}"`, { cause });
  }
}

/** Decodes the next bytes. `more` says that others follow. */
export function decodeWith(decoder: Decoder, bytes: Uint8Array, more: boolean): string {
  let text: string;
  try {
    text = decoder.decode(bytes, { stream: more });
  } catch {
    const lenient = new TextDecoder(decoder.encoding).decode(bytes);
    throw new DecodingFault(decoder.encoding, lenient.slice(0, Math.max(lenient.indexOf("\ufffd"), 0)));
  }
  if (decoder.encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]!);
}
