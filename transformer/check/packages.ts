// What to tell a user whose trouble lies in a package, which they cannot edit.

import { converterRecipe, type Problem, type Source } from "../model/diagnostics.js";
import type { WireType } from "../model/types.js";

/** The problem's first sentence, with a fix that works from the user's own files. */
export function withOutsideFix({ kind, message }: Problem, { label }: WireType, place: Source): string {
  const name = packageOf(place);
  const cause = message.replace(/(?<=\.) [A-Z].*/s, "");
  const retag = name === "typescript" ? "declare global" : `declare module "${name}"`;
  if (kind === "noWireForm") return `${cause} ${converterRecipe(label)} Or tag the member ignore, inside ${retag}.`;
  if (kind === "lostInDeclaration")
    return `${cause} Use a codec if the package ${name} exports one. ${converterRecipe(label)}`;
  if (kind === "constructorNotFed" || kind === "noMembers")
    return `${cause} It comes from the package ${name}. ${converterRecipe(label)}`;
  return `${message} It comes from the package ${name}: put tags inside ${retag}, or declare a converter that is tagged converts.`;
}

function packageOf({ file }: Source): string {
  const [, scope, name] = /^(@[^/]+\/)?([^/]+)/.exec(file.split("/node_modules/").at(-1)!)!;
  return scope !== "@types/" ? (scope ?? "") + name : name!.includes("__") ? `@${name!.replace("__", "/")}` : name!;
}
