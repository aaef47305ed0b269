import { tokenIsAt, tokenOf } from "../../bytes/token.js";
import { END, READ_ONLY, SKIPPED, UNKNOWN } from "../../members/names.js";
import { skipString } from "../scan/strings.js";
import { QUOTE } from "../syntax/characters.js";
import { Gap } from "../syntax/gaps.js";
import type { Keys } from "../syntax/keys.js";
import { isNeverSpecial } from "./json-net.js";
import type { JsonReader } from "./reader.js";

/**
 * `JsonReader.member`, for where the text at `p` is not the gap that came next last time. It looks for the text among
 * the shape's other gaps, and otherwise reads the name and keeps the text as a new gap.
 */
export function memberByGaps(r: JsonReader, keys: Keys, p: number, previous: number, depth: number): number {
  const { view } = r;
  const { gaps } = keys;
  let last = gaps.after[previous + 2]!;
  for (let first = previous === END; ; first = false) {
    let gap: Gap | undefined = last.next;
    let mark = p;
    if (!tokenIsAt(gap.token, view, p)) {
      mark = r.nextName(p, first);
      gap = gaps.recall(view, p, mark < 0 ? (mark = r.pos - 1) : mark);
    }
    let index: number;
    if (gap && (gap.index !== UNKNOWN || !r.rejectUnknown || keys.shape.others === "pass")) {
      last = last.next = gap;
      index = gap.index === UNKNOWN ? SKIPPED : gap.index;
      r.pos = index === END ? p + gap.token.length : r.space(p + gap.token.length);
    } else {
      index = r.memberByName(keys, p, first, depth);
      const isSimple = index >= END || index === READ_ONLY || (index === SKIPPED && isNeverSpecial(keys, r.name));
      const isLearned = !gap && isSimple && !r.surrogates && gaps.hasRoomFor(r.pos - p);
      // With no gap to go on from, guess as after an extra member: there too, the next name follows a comma.
      last = isLearned
        ? (last.next = gaps.add(new Gap(tokenOf(r.utf8(p, r.pos)), index === SKIPPED ? UNKNOWN : index), view, p, mark))
        : gaps.after[0]!;
    }
    if (index >= UNKNOWN) return index;
    if (index === SKIPPED) r.loss++;
    p = view.getUint8(r.pos) === QUOTE ? skipString(r, r.pos) : r.skip(r.pos, depth + 1);
  }
}
