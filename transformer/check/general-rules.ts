// Rules that hold for every format.

import type { Problem } from "../model/diagnostics.js";
import { isUsedTo, layoutOf } from "../model/layout.js";
import { objectOf, reachableFrom, soleObjectOf, unwrap, valueKindOf } from "../model/queries.js";
import type { ChoicesType, Member, ObjectType, UnionType, WireType } from "../model/types.js";
import { variantsOf } from "../model/variants.js";

export function generalRules(type: WireType): Problem[] {
  switch (type.kind) {
    case "object":
      return [...type.members.flatMap((member) => memberRules(type, member)), ...formRules(type)];
    case "choices":
      return choiceRules(type);
    case "union":
      return variantRules(type);
    case "checked":
      return (type.rules.min ?? type.rules.max) === undefined || isMeasurable(type.type)
        ? []
        : [
            {
              kind: "misplacedOption",
              message: `min and max do not fit ${type.label}. They apply to numbers, text, lists and dictionaries.`,
            },
          ];
    default:
      return [];
  }
}

function isMeasurable(type: WireType): boolean {
  const inner = unwrap(type);
  if (inner.kind === "union") return inner.options.every(isMeasurable);
  if (inner.kind === "numberText" || (inner.kind === "adapted" && inner.adapter.name === "quotedNumberText"))
    return false;
  const kind = valueKindOf(inner);
  if (typeof kind !== "string") return "global" in kind && /Array|Map|Set/.test(kind.global);
  return kind === "object"
    ? inner.kind !== "object"
    : inner.kind === "invalid" || /string|number|bigint|array/.test(kind);
}

function memberRules(owner: ObjectType, member: Member): Problem[] {
  const { role, name, source } = member;
  const type = unwrap(member.type);
  const misplaced = (message: string): Problem[] => [{ kind: "misplacedOption", message, source, member: name }];
  if (role === "value" || type.kind === "invalid") return [];
  if (role === "extra") {
    return type.kind === "native" || (type.kind === "dictionary" && type.key.kind === "string")
      ? []
      : misplaced(`extra needs a Record or a Map with string keys, not ${type.label}.`);
  }
  const nested = soleObjectOf(type);
  if (nested?.form !== "object")
    return misplaced(`flatten needs one class or interface, with no subclasses to choose from, not ${type.label}.`);
  const flattens = (object: ObjectType | undefined, depth: number): boolean =>
    object === owner ||
    (depth < 64 &&
      (object?.members.some((each) => each.role === "flatten" && flattens(soleObjectOf(each.type), depth + 1)) ??
        false));
  return reachableFrom(nested).has(owner) && flattens(nested, 0)
    ? misplaced(`flatten would put ${owner.label} inside itself. Remove it.`)
    : [];
}

function formRules(object: ObjectType): Problem[] {
  const { slots, extras } = layoutOf(object);
  const conflict = (message: string): Problem[] => [{ kind: "conflictingOptions", message, source: object.source }];
  if (extras.length > 1)
    return conflict(
      `${object.label} has more than one place for undeclared members. Keep one extra member or index signature.`,
    );
  if (object.form === "tuple" && (extras.length > 0 || slots.some((slot) => !isUsedTo("write", slot)))) {
    return conflict(
      `as=tuple gives each member of ${object.label} a fixed position, so it cannot have extra or writeOnly members.`,
    );
  }
  const [only] = object.members;
  const isPlain =
    only?.role === "value" &&
    !only.optional &&
    !only.access &&
    only.views.length + only.omit.length === 0 &&
    only.when === undefined;
  if (object.form === "value" && (object.members.length !== 1 || extras.length > 0 || !isPlain)) {
    return conflict(`as=value needs ${object.label} to have exactly one member, which is always read and written.`);
  }
  return [];
}

function choiceRules({ wires, values, label }: ChoicesType): Problem[] {
  const firstWith = new Map<unknown, unknown>();
  const clash = wires.find(
    (wire, i) => (firstWith.get(wire) ?? firstWith.set(wire, values[i]).get(wire)) !== values[i],
  );
  return clash === undefined
    ? []
    : [
        {
          kind: "duplicateWireName",
          message: `Two values of ${label} are written as "${clash}". Give one of them another name=.`,
        },
      ];
}

export function indistinguishable(a: WireType, b: WireType, fix: string): Problem {
  return { kind: "indistinguishable", message: `${a.label} and ${b.label} cannot be told apart on the wire. ${fix}` };
}

function variantRules(union: UnionType): Problem[] {
  const objects = variantsOf(union).flatMap((variant) => objectOf(variant) ?? []);
  const problems: Problem[] = [];
  const byTag = new Map<string, ObjectType>();
  for (const object of objects) {
    const { discriminator } = object;
    for (const value of discriminator?.values ?? []) {
      const tag = JSON.stringify([discriminator!.key, String(value), union.dataContract && object.element?.namespace]);
      const rival = byTag.get(tag) ?? object;
      if (rival !== object)
        problems.push({
          ...indistinguishable(rival, object, `Both have the discriminator "${value}": give one another name=.`),
          source: object.source,
        });
      byTag.set(tag, object);
    }
  }
  const fallbacks = objects.filter(({ discriminator }) => discriminator?.isFallback);
  if (union.hierarchy && fallbacks.length > 1) {
    problems.push({
      kind: "conflictingOptions",
      message: `${fallbacks[0]!.label} and ${fallbacks[1]!.label} are both the fallback. Keep one.`,
      source: fallbacks[1]!.source,
    });
  }
  return problems;
}
