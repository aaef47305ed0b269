import type { KeyedReader } from "./reader.js";

/** From now on, the ends of large values are kept as they are passed, so that nested look-aheads take linear time. */
export function rememberEnds(r: KeyedReader): void {
  r.skipRemembering = skipRemembering;
}

function skipRemembering(r: KeyedReader, start: number, depth: number): number {
  if (depth % 8 !== 0) return r.skipContainer(start, depth);
  const known = r.ends?.get(start);
  if (known) return known;
  const end = r.skipContainer(start, depth);
  if (end - start > 256) (r.ends ??= new Map()).set(start, end);
  return end;
}

/** Passes over a value that is to be read later. */
export function skipAhead(r: KeyedReader, p: number, depth: number): void {
  rememberEnds(r);
  r.pos = r.skip(p, depth);
}
