import type { Settings } from "../api/settings.js";
import { TUNED } from "./build.js";
import type { Memory } from "./memory.js";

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
let slab: Uint8Array;
let slabMemory: ArrayBuffer;
let slabUsed = SLAB_SIZE + 1;

/** The first `end` bytes, in memory that no later call writes to. */
export function asBytes(output: Memory & { settings: Settings }, end: number): Uint8Array<ArrayBuffer> {
  const { bytes } = output;
  if (!TUNED || output.settings.pooled !== true || end > MAX_POOLED) return bytes.slice(0, end);
  if (markAsUntransferable === undefined)
    markAsUntransferable =
      (globalThis as Host).process?.getBuiltinModule?.("worker_threads")?.markAsUntransferable ?? null;
  if (!markAsUntransferable) return bytes.slice(0, end);
  if (slabUsed + end > SLAB_SIZE) {
    slab = new Uint8Array((slabMemory = new ArrayBuffer(SLAB_SIZE)));
    slabUsed = 0;
    markAsUntransferable(slabMemory);
  }
  slab.set(bytes.subarray(0, end), slabUsed);
  const result = new Uint8Array(slabMemory, slabUsed, end);
  slabUsed += (end + 7) & ~7;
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
