// The choices among a union's plain objects that need no table. V8 compiles a test for the few shapes that reach it in
// generated code, where the runtime's own has met every shape in the program.

import { layoutOf } from "../../model/layout.js";
import { unwrap, valueKindOf } from "../../model/queries.js";
import type { ObjectType, WireType } from "../../model/types.js";
import { block, type Code, comment, dot, join, js, type Lines, when } from "../code.js";
import type { Emitter } from "../emitter.js";
import { isNeeded, writtenKinds } from "./describe.js";
import type { Plan } from "./plan.js";
import type { Tree } from "./tree.js";

/** A `switch` compares one case after another, so with more the runtime's table is as fast. */
const MAX_CASES = 16;
/** The most members that are asked for, in all variants together. */
const MAX_ASKED = 32;

type Write = (variant: WireType) => Code;

/** Returns `write` of the variant that the runtime would choose for the object in `value`, or else goes on. */
export function objectShortcut(emitter: Emitter, { variants, writing, bases }: Plan, write: Write): Lines {
  const takers = variants.filter((type) => writtenKinds(type, true)?.includes("object") ?? true);
  if (bases || takers.some((type) => valueKindOf(type) !== "object")) return undefined;
  const choice = writing ? byLiteral(writing, (index) => write(variants[index]!)) : byMembers(takers, write);
  return choice && when(js`${emitter.wf}.isObject(value)`, choice);
}

function byLiteral(tree: Tree, write: (index: number) => Code): Code | undefined {
  if (tree.joining || tree.companions || tree.literals.length > MAX_CASES) return undefined;
  const cases = tree.branches.flatMap((branch, i) => {
    const label = js`case ${tree.literals[i]}:`;
    if (Array.isArray(branch)) return branch.length === 1 ? [label, js`return ${write(branch[0]!)};`] : [];
    const inner = byLiteral(branch, write);
    return inner ? [label, inner, js`break;`] : [];
  });
  return cases.length > 0 ? block(js`switch (${dot(js`value`, tree.member() as string)})`, cases) : undefined;
}

/** A variant is chosen if no other has all the members that it needs. */
function byMembers(takers: WireType[], write: Write): Lines {
  if (takers.length < 2) return takers[0] && js`return ${write(takers[0])};`;
  const objects = takers.map(unwrap).filter((type) => type.kind === "object" && type.form === "object");
  const needs = (objects as ObjectType[]).map(neededIn);
  const isTelling = objects.length === takers.length && needs.every((names) => names.length > 0);
  if (!isTelling || takers.length > MAX_CASES || needs.flat().length > MAX_ASKED) return undefined;
  const hasAll = (names: string[]): Code =>
    join(
      names.map((name) => js`${name} in value`),
      " && ",
    );
  const bits = needs.map((names, i) => js`(${hasAll(names)} ? ${1 << i} : 0)`);
  return [
    comment("A bit for each variant that has its members."),
    block(
      js`switch (${join(bits, " | ")})`,
      takers.map((type, i) => [js`case ${1 << i}:`, js`return ${write(type)};`]),
    ),
  ];
}

function neededIn(object: ObjectType): string[] {
  return layoutOf(object)
    .slots.filter((slot) => isNeeded(object, slot) && slot.member.views.length === 0)
    .map(({ member }) => member.name);
}
