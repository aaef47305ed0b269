import { TUNED } from "./build.js";
import { utf8Decoder } from "./utf8.js";

/** The parts of Node's Buffer that beat TextDecoder and TextEncoder on short text. */
export interface NativeBuffer {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  ucs2Write(text: string, offset: number, maxLength: number): number;
  utf8Slice(start: number, end: number): string;
  utf8Write(text: string, offset: number, maxLength: number): number;
}

interface Host {
  Buffer?: { from(memory: ArrayBufferLike): Partial<NativeBuffer> };
}

/**
 * Spare bytes after a buffer's content, so that loads and stores of whole words need no bounds test. A writer's method
 * uses up to half of them, which leaves the rest for the constants that generated code stores after it.
 */
export const SLACK = 256;

const INITIAL_SIZE = 16384;
const KEPT_SIZE = 4194304;

/** Reusable bytes, with the views that readers and writers need. */
export class Memory {
  bytes: Uint8Array<ArrayBuffer>;
  view: DataView;
  native: NativeBuffer | undefined;
  /** The size without the slack. */
  capacity: number;

  constructor(size: number = INITIAL_SIZE) {
    this.bytes = new Uint8Array(size + SLACK);
    this.view = new DataView(this.bytes.buffer);
    if (TUNED) {
      const native = (globalThis as Host).Buffer?.from(this.bytes.buffer);
      this.native = native?.latin1Slice && (native as NativeBuffer);
    }
    this.capacity = size;
  }

  /** Moves to `size` bytes, of which the first `keep` are today's. */
  resize(size: number, keep: number): void {
    const next = new Memory(size);
    next.bytes.set(this.bytes.subarray(0, keep));
    Object.assign(this, next);
  }

  /** Gives back what a large document took. */
  shrink(keep = 0): void {
    if (this.capacity > KEPT_SIZE) this.resize(INITIAL_SIZE + keep, keep);
  }

  utf8(start: number, end: number): string {
    return TUNED && this.native
      ? this.native.utf8Slice(start, end)
      : utf8Decoder.decode(this.bytes.subarray(start, end));
  }
}
