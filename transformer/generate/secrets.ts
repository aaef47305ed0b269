// The members whose values no error may quote.

import { type Call, maySet } from "../model/call.js";
import { accessOf, layoutOf, type Slot } from "../model/layout.js";
import { childrenOf, reachableFrom } from "../model/queries.js";
import type { ObjectType, WireType } from "../model/types.js";
import { type Code, js } from "./code.js";
import type { Emitter } from "./emitter.js";

function hasSecrets(type: WireType): boolean {
  return type.kind === "object" && type.members.some(({ access }) => access === "writeOnly");
}

/** Whether a path has the member's name as a step. */
function isNamed({ member: { options } }: Slot, { form }: ObjectType): boolean {
  return form === "object" && !options.text && !options.mixed && options.name !== "*";
}

/** Whether a value of this type holds a secret that no name inside it leads to. */
function hasUnnamedSecret(root: WireType): boolean {
  const found = new Set([root]);
  for (const type of found) {
    if ((type.kind === "table" || type.kind === "jsonText") && [...reachableFrom(type)].some(hasSecrets)) return true;
    if (type.kind !== "object") {
      for (const child of childrenOf(type)) found.add(child);
      continue;
    }
    const { slots, extras } = layoutOf(type);
    const unnamed = slots.filter((slot) => !isNamed(slot, type));
    if ([...unnamed, ...extras].some((slot) => accessOf(slot) === "writeOnly")) return true;
    for (const { member } of unnamed) found.add(member.type);
    for (const extra of extras) found.add(extra.type);
  }
  return false;
}

/** The runtime's `Conceal` for a call that reads. Nothing if it can meet no secrets. */
export function concealerFor(emitter: Emitter, call: Call): Code | undefined {
  const types = [...reachableFrom(call.type)];
  const own = ownConcealer(emitter, call.type, types);
  const takesVariants = maySet(call, "variants") && types.some((type) => type.kind === "union" && type.hierarchy);
  return takesVariants ? js`${emitter.wf}.concealingVariants(${own})` : own;
}

function ownConcealer({ wf }: Emitter, root: WireType, types: WireType[]): Code | undefined {
  if (!types.some(hasSecrets)) return undefined;
  if (hasUnnamedSecret(root)) return js`${wf}.concealing()`;
  const secrets = new Map<string, string[]>();
  let haveKeys = false;
  for (const slot of types.flatMap((type) => (type.kind === "object" ? layoutOf(type).slots : []))) {
    const { member, owner } = slot;
    if (accessOf(slot) !== "writeOnly" && !hasUnnamedSecret(member.type)) continue;
    const names = [
      member.name,
      owner.name,
      ...(member.readName === undefined ? [] : [member.readName]),
      ...member.aliases,
    ];
    secrets.set(JSON.stringify(names), names);
    haveKeys ||= [...reachableFrom(member.type)].some(({ kind }) => /dictionary|unknown|raw/.test(kind));
  }
  return js`${wf}.concealing(${[...secrets.values()]}, ${haveKeys})`;
}
