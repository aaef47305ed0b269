import { COMPANION } from "../../unions/variant.js";
import { OPEN_WORTH } from "../../unions/judge.js";
import type { Entries } from "../../values/objects.js";
import type { Fork, Members } from "./mould.js";

/**
 * The one variant that ranks first for the value, as in `unions/judge.ts`. If it takes all the members, no other can
 * change what is written. Nothing if there is a tie, which takes trials.
 */
export function choose(root: Fork, value: Entries): Members | undefined {
  let fork = root;
  while (fork.member !== undefined) {
    const literal = value[fork.member];
    const index = fork.choices!.find(literal);
    fork = index >= 0 ? fork.branches[index]! : literal === undefined ? fork.absent! : fork.others!;
  }
  const { variants, priorities } = fork;
  let best: Members | undefined;
  let priority = COMPANION;
  let score = -1;
  let isTied = false;
  for (let i = 0; i < variants.length; i++) {
    const variant = variants[i]!;
    if (variant.unopened !== undefined) variant.open();
    const { members } = variant;
    if (members === undefined) return undefined;
    if (priorities[i]! < priority || (variants.length > 1 && !hasNeeded(members, value))) continue;
    if (priorities[i]! > priority) {
      best = members;
      priority = priorities[i]!;
      score = -1;
      isTied = false;
    } else if (best !== undefined) {
      if (score < 0) score = scoreOf(best, value);
      const own = scoreOf(members, value);
      if (own < score) continue;
      isTied = own === score;
      best = members;
      score = own;
    }
  }
  return isTied ? undefined : best;
}

function hasNeeded({ needed }: Members, value: Entries): boolean {
  for (let i = 0; i < needed.length; i++) if (!(needed[i]! in value)) return false;
  return true;
}

function scoreOf(members: Members, value: Entries): number {
  let declared = 0;
  let open = 0;
  for (const key in value) {
    if (value[key] === undefined) continue;
    if (members.declared.has(key)) declared++;
    else if (members.forOtherKey(key)) open++;
  }
  return declared + open * OPEN_WORTH;
}
