// Rules about members that each format applies in its own way.

import type { Problem } from "../model/diagnostics.js";
import { isUsedTo, mustBePresent, type Slot } from "../model/layout.js";
import { isNullable } from "../model/queries.js";
import type { Member, ObjectType } from "../model/types.js";

/** What the writer leaves out, the reader must be able to do without. */
export function omitRules(object: ObjectType, isEmptyIfAbsent: (member: Member) => boolean): Problem[] {
  return (object.form === "object" ? object.members : []).flatMap((member): Problem[] => {
    const { name, source, required, type } = member;
    if (member.role !== "value" || member.access || !mustBePresent(member)) return [];
    const omit = member.omit.find((each) =>
      each === "null"
        ? isNullable(type)
        : each === "default"
          ? member.constant !== undefined
          : each === "empty" && (required || !isEmptyIfAbsent(member)),
    );
    if (!omit) return [];
    const fix = required ? "Remove it, or required." : "Give the member a default, or make it optional.";
    const message = `omit=${omit} leaves out a member that reading needs. ${fix}`;
    return [{ kind: "conflictingOptions", message, source, member: name, only: "read" }];
  });
}

/**
 * Two members may share a name if no view holds both. `slots` are the members that have names, and `qualified` gives
 * a text that is equal for names that the format cannot tell apart.
 */
export function nameRules(
  slots: Slot[],
  qualified: (slot: Slot, name: string) => string,
  discriminator?: string,
): Problem[] {
  const problems: Problem[] = [];
  const areApart = (a: Member, b: Member): boolean =>
    a.views.length > 0 && b.views.length > 0 && !a.views.some((view) => b.views.includes(view));
  for (const direction of ["read", "write"] as const) {
    const holders = new Map<string, Slot[]>();
    for (const slot of slots.filter((each) => isUsedTo(direction, each))) {
      const { member } = slot;
      const names =
        direction === "read" ? [member.readName ?? member.name, ...member.aliases] : [member.writeName ?? member.name];
      for (const name of new Set(names)) {
        const earlier = holders.get(qualified(slot, name)) ?? [];
        const rival =
          name === discriminator
            ? "the discriminator"
            : earlier.filter((other) => !areApart(other.member, member)).map(describe)[0];
        const message = `${describe(slot)} and ${rival} both have the wire name "${name}". Give one of them another name=.`;
        if (rival && !problems.some((problem) => problem.message === message))
          problems.push({ kind: "duplicateWireName", message, source: member.source });
        holders.set(qualified(slot, name), [...earlier, slot]);
      }
    }
  }
  return problems;
}

function describe({ member, via }: Slot): string {
  return [...via, member].map(({ name }) => name).join(".");
}
