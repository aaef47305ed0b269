import type { Settings } from "../api/settings.js";
import { TUNED } from "./build.js";
import { Memory, SLACK } from "./memory.js";
import { utf8Encoder } from "./utf8.js";

interface Host {
  process?: { getBuiltinModule?(name: string): { markAsUntransferable?: (memory: ArrayBuffer) => void } | undefined };
}

// An ArrayBuffer of its own costs more than encoding a small record. So under `pooled`, small results share slabs, as
// Node's Buffers do, on hosts that can stop one result's transfer from detaching the others.
const SLAB_SIZE = 65536;
const MAX_POOLED = 4096;

/** V8 maps fresh pages for each large string. Those of this length come from its nursery. */
export const TEXT_PIECE = 32768;

/** Looked up on first use, as it loads a module of Node's. Null where there is none. */
let markAsUntransferable: ((memory: ArrayBuffer) => void) | null | undefined;
let slab: Memory;
let slabMemory: ArrayBuffer;
let slabUsed = SLAB_SIZE;

/** The first `end` bytes, in memory that no later call writes to. */
export function asBytes(output: Memory & { settings: Settings }, end: number): Uint8Array<ArrayBuffer> {
  const { bytes } = output;
  if (!TUNED || output.settings.pooled !== true || end > MAX_POOLED || !reserve(end)) return bytes.slice(0, end);
  slab.bytes.set(bytes.subarray(0, end), slabUsed);
  return takeFromSlab(end);
}

/** What `asBytes` gives under `pooled`, for text with no lone surrogates. */
export function asPooledBytes(text: string): Uint8Array<ArrayBuffer> {
  // With room for one more character, text that is cut short still passes the limit.
  const room = MAX_POOLED + 4;
  const size = text.length <= MAX_POOLED && reserve(room) ? slab.native?.utf8Write(text, slabUsed, room) : undefined;
  return size !== undefined && size <= MAX_POOLED ? takeFromSlab(size) : utf8Encoder.encode(text);
}

/** Makes room in the slab, if the host lets results share one. */
function reserve(size: number): boolean {
  if (slabUsed + size < SLAB_SIZE) return true;
  if (markAsUntransferable === undefined)
    markAsUntransferable =
      (globalThis as Host).process?.getBuiltinModule?.("worker_threads")?.markAsUntransferable ?? null;
  if (!markAsUntransferable) return false;
  slab = new Memory(SLAB_SIZE - SLACK);
  slabUsed = 0;
  markAsUntransferable((slabMemory = slab.bytes.buffer));
  return true;
}

function takeFromSlab(size: number): Uint8Array<ArrayBuffer> {
  const result = new Uint8Array(slabMemory, slabUsed, size);
  slabUsed += (size + 7) & ~7;
  return result;
}

export function asText(memory: Memory, end: number): string {
  if (!TUNED) return memory.utf8(0, end);
  let text = "";
  let start = 0;
  while (end - start > TEXT_PIECE) {
    let stop = start + TEXT_PIECE;
    while (memory.bytes[stop]! >> 6 === 2) stop--;
    text += memory.utf8(start, (start = stop));
  }
  return text + memory.utf8(start, end);
}
