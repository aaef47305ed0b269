import { TUNED } from "../../bytes/build.js";
import { END, READ_ONLY, SKIPPED, UNKNOWN } from "../../members/names.js";
import { skipString } from "../scan/strings.js";
import { QUOTE, SPACE } from "../syntax/characters.js";
import { gapIsAt, Gaps, INDEX, LENGTH, linkAfter, NO_GAP } from "../syntax/gaps.js";
import type { Keys } from "../syntax/keys.js";
import { isNeverSpecial } from "./json-net.js";
import type { JsonReader } from "./reader.js";

/** `JsonReader.member`, where the text at `p` is most often the gap that came next last time. */
export function memberByGaps(r: JsonReader, keys: Keys, p: number, previous: number, depth: number): number {
  const { table } = TUNED ? keys.gaps : (keys.gaps ??= new Gaps(keys.shape.members.length));
  const gap = table.getInt32(linkAfter(previous), true);
  const index = table.getInt32(gap + INDEX, true);
  const length = table.getInt32(gap + LENGTH, true);
  const end = p + length;
  const { view } = r;
  if (index < END || !gapIsAt(table, gap, length, view, p) || (view.getUint8(end) <= SPACE && index !== END))
    return searchGaps(r, keys, p, previous, depth);
  r.pos = end;
  return index;
}

/** Looks for the text among the shape's other gaps, and otherwise reads the name and keeps the text as a new gap. */
function searchGaps(r: JsonReader, keys: Keys, p: number, previous: number, depth: number): number {
  const { view } = r;
  const { gaps } = keys;
  let link = linkAfter(previous);
  for (let first = previous === END; ; first = false) {
    const { table } = gaps;
    let gap = table.getInt32(link, true);
    let mark = p;
    if (!gapIsAt(table, gap, table.getInt32(gap + LENGTH, true), view, p)) {
      mark = r.nextName(p, first);
      gap = gaps.recall(view, p, mark < 0 ? (mark = r.pos - 1) : mark);
    }
    let index = table.getInt32(gap + INDEX, true);
    if (gap !== NO_GAP && (index !== UNKNOWN || !r.watchesUnknown || keys.shape.others === "pass")) {
      const end = p + table.getInt32(gap + LENGTH, true);
      r.pos = index === END ? end : r.space(end);
      if (index === UNKNOWN) index = SKIPPED;
    } else {
      index = r.memberByName(keys, p, first, depth);
      const isSimple = index >= END || index === READ_ONLY || (index === SKIPPED && isNeverSpecial(keys, r.name));
      const isNew = gap === NO_GAP && isSimple && !r.surrogates;
      gap = isNew ? gaps.add(index === SKIPPED ? UNKNOWN : index, view, p, mark, r.pos) : NO_GAP;
    }
    if (gap !== NO_GAP) gaps.table.setInt32(link, gap, true);
    if (index >= UNKNOWN) return index;
    // With no gap to go on from, guess as after an extra member: there too, the next name follows a comma.
    link = gap === NO_GAP ? linkAfter(UNKNOWN) : gap;
    if (index === SKIPPED) r.loss++;
    p = view.getUint8(r.pos) === QUOTE ? skipString(r, r.pos) : r.skip(r.pos, depth + 1);
  }
}
