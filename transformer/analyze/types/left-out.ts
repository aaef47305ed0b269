// The parts of a package's types that have no wire form. The user cannot edit them, so they are left out.

import { childrenOf } from "../../model/queries.js";
import type { WireType } from "../../model/types.js";
import { adapted, scalar } from "./scalars.js";

/** Whether no value of the type could be written or read. */
export function lacksForm(type: WireType, met = new Set<WireType>()): boolean {
  if (met.has(type)) return false;
  const lacks = (inner: WireType): boolean => lacksForm(inner, met);
  if (type.kind === "invalid") return type.problems?.some(({ kind }) => kind === "noWireForm") ?? false;
  met.add(type);
  if (type.kind === "union") return type.options.length > 0 && type.options.every(lacks);
  if (type.kind === "object") return type.members.some((member) => !member.optional && lacks(member.type));
  return childrenOf(type).some(lacks);
}

/** Stands for an optional member: reading passes over it, and writing refuses it. */
export function leftOut({ label }: WireType): WireType {
  return adapted(label, { name: "leftOut" }, scalar("unknown"), "any");
}
