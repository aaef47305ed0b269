// JSON Patch: the runtime's `Place` for each type, which says how a path goes on inside its values.

import { type Code, dot, js, type Part, tall } from "../../generate/code.js";
import { keyFrom } from "../../generate/containers.js";
import { fromWire, toWire } from "../../generate/conversions.js";
import type { Emitter } from "../../generate/emitter.js";
import { becomesNull, extraOf, isUsedTo, type Slot } from "../../model/layout.js";
import { isNullable, isRecursive, unwrap, wireTypeOf } from "../../model/queries.js";
import type { DictionaryType, Member, ObjectType, WireType } from "../../model/types.js";
import { shapeOf, wireMembersOf } from "../../generate/keyed/entries.js";
import { readerOf } from "../../generate/keyed/read.js";
import { unionTable, variantsFor } from "../../generate/keyed/union.js";
import { writerOf } from "../../generate/keyed/write.js";

export function rootPlaceOf(emitter: Emitter, type: WireType): Code {
  return new Places(emitter, true).of(type, !isRecursive(unwrap(type)));
}

function rulesIn(emitter: Emitter, type: WireType): Code | undefined {
  if (type.kind === "checked" && (type.rules.min ?? type.rules.max) !== undefined) return emitter.rules(type);
  return type.kind === "nullable" || type.kind === "inline" || type.kind === "checked"
    ? rulesIn(emitter, type.type)
    : undefined;
}

class Places {
  constructor(
    private readonly emitter: Emitter,
    /** False inside a `writeOnly` member, whose type may have no way to be written. */
    private readonly isWritten: boolean,
  ) {}

  /** The function that gives the place. */
  of(type: WireType, isRoot = false): Code {
    const { emitter, isWritten } = this;
    if (type.kind === "unknown" && !type.isPresent) return js`${emitter.wf}.UNKNOWN_PLACE`;
    const place = (): Part => ({
      read: isRoot ? undefined : readerOf(emitter, type),
      write: isWritten ? writerOf(emitter, type) : undefined,
      rules: rulesIn(emitter, type),
      inside: this.inside(unwrap(type), isRoot),
    });
    return emitter.function(type, "placeOf", js``, () => js`return ${place()};`, `${isRoot} ${isWritten}`);
  }

  private inside(type: WireType, isRoot: boolean): Part {
    const { emitter } = this;
    if (!/^(object|list|tuple|dictionary|union|unknown)$/.test(wireTypeOf(type).kind)) return undefined;
    switch (type.kind) {
      case "list":
        return { kind: "list", rest: this.of(type.item) };
      case "tuple":
        if (type.trailing.length > 0) return undefined;
        return { kind: "list", items: type.items.map((item) => this.of(item)), rest: type.rest && this.of(type.rest) };
      case "dictionary":
        return { kind: "dictionary", entries: this.entries(type) };
      case "union":
        return this.isWritten
          ? {
              kind: "union",
              union: js`() => ${unionTable(emitter, type, ["write"])}`,
              variants: variantsFor(emitter, type).map((variant) => this.of(variant, isRoot)),
            }
          : undefined;
      case "adapted":
      case "converted":
        return {
          kind: "converted",
          wire: this.of(type.wire),
          to: js`(value) => ${toWire(emitter, type, js`0`, js`value`)}`,
          from: js`(r, wire) => ${fromWire(emitter, type, js`r`, js`0`, js`wire`)}`,
        };
      case "object":
        return type.form === "value" ? this.soleMember(type) : this.object(type);
      default:
        return { kind: "unknown" };
    }
  }

  /** Only a member that is changed in place can be reached, as a new one would need a new object. */
  private soleMember({ members: [member] }: ObjectType): Part {
    const isInPlace = /^(object|list|tuple|dictionary|unknown)$/.test(unwrap(member!.type).kind);
    if (!isInPlace) return undefined;
    return {
      kind: "converted",
      wire: this.of(member!.type),
      to: js`(value) => ${dot(js`value`, member!.property)}`,
      from: js`(r, wire, old) => old`,
    };
  }

  private entries(type: DictionaryType): Record<string, Part> {
    const { emitter } = this;
    return {
      key: js`(r, name) => ${keyFrom(emitter, type.key, js`r`, js`0`, js`name`)}`,
      values: (type.signatures ?? [{ value: type.value, pattern: undefined }]).map(({ value, pattern }) => [
        this.of(value),
        ...(pattern ? [emitter.template(pattern)] : []),
      ]),
    };
  }

  private within(slot: { member: Member | undefined; via: Member[] }): Places {
    return this.isWritten && !isUsedTo("write", slot) ? new Places(this.emitter, false) : this;
  }

  private member(slot: Slot): Part {
    const { member, via } = slot;
    const isNullWhenAbsent =
      becomesNull(member) ||
      (isNullable(member.type) && typeof member.constant === "object" && member.constant.value === null);
    return {
      path: [...via, member].map(({ property }) => property),
      place: this.within(slot).of(member.type),
      absent: member.required ? undefined : member.optional ? "undefined" : isNullWhenAbsent ? "null" : undefined,
      isFixed: !member.isAssignable || undefined,
      when: member.when,
    };
  }

  private object(object: ObjectType): Part {
    const { emitter } = this;
    const isRow = object.form === "tuple";
    const entries = wireMembersOf(emitter, object, isRow);
    const tag = entries.find(({ role }) => role === "tag");
    const extra = extraOf(object);
    const hooks = object.class?.hooks.afterRead;
    return {
      kind: "object",
      shape: shapeOf(emitter, object, isRow),
      members: tall(
        entries.map(({ role, slot }) =>
          role === "member" && isUsedTo("read", slot!) ? this.member(slot!) : undefined,
        ),
      ),
      tag: tag && [tag.index, object.discriminator!.values[0]],
      extra:
        extra && isUsedTo("read", extra)
          ? {
              ...this.within(extra).entries(extra.type),
              path: [...extra.via.map(({ property }) => property), ...(extra.member ? [extra.member.property] : [])],
              isMap: extra.type.container === "Map" || undefined,
              isHidden: !isUsedTo("write", extra) || undefined,
            }
          : undefined,
      hooks: hooks?.length ? hooks : undefined,
      isRow: isRow || undefined,
    };
  }
}
