// Encodings other than UTF-8, through the host's TextDecoder.

import { WireError } from "../api/error.js";
import { Fault } from "../errors/fault.js";

/** Bytes that cannot be decoded. `before` is the text up to them, which gives the position. */
export class DecodingFault extends Fault {
  constructor(
    problem: string,
    readonly before: string,
  ) {
    super("encoding", problem, 0);
  }
}

/** Not a label: the standard reads "ascii" as Windows-1252, and this refuses what is not ASCII. */
export const ASCII_ONLY = "ASCII alone";

// Node's decoders depart from the Encoding Standard. A conforming one never gives the characters in these tables.

/** What shows that bytes were misread, or were invalid and let through: mostly C1 controls and private use. */
const MISREAD: Partial<Record<string, RegExp>> = {
  big5: /[\x80\ue000-\uf8ff]/,
  "euc-jp": /[\x80-\x9f\ue000-\uf8ff]/,
  "euc-kr": /[\x80-\x9f\ue000-\uf8ff]/,
  "windows-874": /[\uf8c1-\uf8c8]/,
  "windows-1253": /\xaa/,
};

type Repair = [wrong: RegExp, right: (character: string) => string];

const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

const REPAIRS: Partial<Record<string, Repair>> = {
  "windows-1252": [/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]!],
  "koi8-u": [/[\u255d\u256c]/g, (box) => (box === "╝" ? "ў" : "Ў")],
  big5: [/\u2593/g, () => "￭"],
};

/** IBM's tables for Shift_JIS and code page 866 rotate three controls. */
// eslint-disable-next-line no-control-regex
const ROTATION: Repair = [/[\x1a\x1c\x7f]/g, (control) => "\x7f\x1a\x1c"["\x1a\x1c\x7f".indexOf(control)]!];

const PIECE = 16384;

export class Decoder {
  private readonly encoding: string;
  private readonly leader: InstanceType<typeof TextDecoder>;
  /** A decoder that fails loses its state. This one stays a step behind, to find what stood before the fault. */
  private readonly follower: InstanceType<typeof TextDecoder>;
  private readonly repair: Repair | undefined;

  constructor(private readonly label: string) {
    try {
      this.encoding = new TextDecoder(label === ASCII_ONLY ? "ascii" : label).encoding;
    } catch (cause) {
      throw new WireError("encoding", `This platform does not know the encoding "${label}"`, { cause });
    }
    // The standard reads GBK as GB18030.
    const name = this.encoding === "gbk" ? "gb18030" : this.encoding;
    this.leader = new TextDecoder(name, { fatal: true });
    this.follower = new TextDecoder(name, { fatal: true });
    this.repair = new TextDecoder(name).decode(Uint8Array.of(0x7f)) === "\x1a" ? ROTATION : REPAIRS[name];
  }

  /** Decodes the next bytes. `more` says that others follow. */
  decode(bytes: Uint8Array, more: boolean): string {
    let text = "";
    try {
      // In pieces, because the one that has a fault is read again a byte at a time.
      let p = 0;
      for (; bytes.length - p > PIECE; p += PIECE) text += this.decodePiece(bytes.subarray(p, p + PIECE), true);
      return text + this.decodePiece(bytes.subarray(p), more);
    } catch (error) {
      throw error instanceof DecodingFault ? new DecodingFault(error.problem, text + error.before) : error;
    }
  }

  private decodePiece(bytes: Uint8Array, more: boolean): string {
    let text: string;
    try {
      text = this.leader.decode(bytes, { stream: more });
    } catch {
      const problem = `the bytes here are not valid ${this.encoding}; check the encoding setting`;
      throw new DecodingFault(problem, this.checked(this.textBeforeFault(bytes)));
    }
    if (more) this.follower.decode(bytes, { stream: true });
    return this.checked(text);
  }

  private textBeforeFault(bytes: Uint8Array): string {
    let text = "";
    try {
      for (let p = 0; p < bytes.length; p++) text += this.follower.decode(bytes.subarray(p, p + 1), { stream: true });
    } catch {
      // This is the fault.
    }
    return text;
  }

  private checked(decoded: string): string {
    const text = this.repair ? decoded.replace(...this.repair) : decoded;
    const isAscii = this.label === ASCII_ONLY;
    const misread = (isAscii ? /[\x80-\uffff]/ : MISREAD[this.encoding])?.exec(text);
    if (!misread) return text;
    const problem = isAscii
      ? "the document declares ASCII, and the bytes here are not; give the encoding setting"
      : `this platform cannot read the bytes here as ${this.encoding}; convert the input to UTF-8`;
    throw new DecodingFault(problem, text.slice(0, misread.index));
  }
}

/** Gives nothing for UTF-8, which the readers check as they go. */
export function decoderFor(encoding: string | undefined): Decoder | undefined {
  return !encoding || /^utf-?8$/i.test(encoding) ? undefined : new Decoder(encoding);
}
