// Which calls check a value against its type's description, and hand it to the engine's JSON.stringify as it stands.

import { type Code, js } from "../../../generate/code.js";
import { type Emitter, isLargeModel } from "../../../generate/emitter.js";
import { describerFor } from "../../../generate/keyed/union.js";
import type { Call } from "../../../model/call.js";
import { hidesMembers, reachableFrom } from "../../../model/queries.js";
import type { Member, WireType } from "../../../model/types.js";

function isPlainMember({ role, name, property, writeName, access, required, omit, when, isAccessor }: Member): boolean {
  const hasOwnName = property === name && (writeName ?? name) === name;
  return (
    role === "value" && hasOwnName && !(access || required || isAccessor) && omit.length === 0 && when === undefined
  );
}

/** Whether the description says all that writing does. Values of any other type, if allowed here, are never taken. */
function isDescribed(type: WireType): boolean {
  switch (type.kind) {
    case "object":
      return (
        type.form === "object" &&
        !type.class &&
        !type.discriminator &&
        (!type.rest || (type.rest.key.kind === "string" && type.ignored.length === 0)) &&
        type.members.every(isPlainMember)
      );
    case "union":
      return !type.hierarchy;
    default:
      return !["date", "converted", "inline", "table"].includes(type.kind);
  }
}

/** False if the call is known to have a setting that the built-in cannot follow. */
export function leavesTextPlain({ settings }: Call): boolean {
  return !settings?.some((name) => name !== "indent" && name !== "pooled");
}

/** The walk costs about as much as the built-in. That pays only where objects have very many shapes. */
function takesDirectCalls(emitter: Emitter, call: Call): boolean {
  const { api, type: root, format, references } = call;
  const writes = format === emitter.backend && ["stringify", "encode", "codec"].includes(api);
  if (!writes || references !== "error" || !leavesTextPlain(call)) return false;
  const types = [...reachableFrom(root)];
  if (!types.every(isDescribed) || hidesMembers(root)) return false;
  return isLargeModel(root) || types.some((type) => type.kind === "dictionary" && emitter.isRecursive(type));
}

const walked = new WeakMap<Call[], { calls: Set<Call>; types: Set<WireType> }>();

/** The calls of a module share their descriptions. */
function walkedIn(emitter: Emitter): { calls: Set<Call>; types: Set<WireType> } {
  if (!walked.has(emitter.calls)) {
    const calls = emitter.calls.filter((call) => takesDirectCalls(emitter, call));
    const types = calls.flatMap((call) => [...reachableFrom(call.type)].map((type) => emitter.ownerOf(type)));
    walked.set(emitter.calls, { calls: new Set(calls), types: new Set(types) });
  }
  return walked.get(emitter.calls)!;
}

export function isWalked(emitter: Emitter, type: WireType): boolean {
  return walkedIn(emitter).types.has(emitter.ownerOf(type));
}

/** An object with `stringify` and `encode`, if the call is one of these. */
export function directCallsOf(emitter: Emitter, call: Call): Code | undefined {
  if (!walkedIn(emitter).calls.has(call)) return undefined;
  const { type } = call;
  const make = (): Code => js`${emitter.wf}.directCalls(${describerFor(emitter, ["write"]).lazyType(type)})`;
  return emitter.constant(type, "Direct", make);
}
