import { type Code, js, type Part, tall } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { discriminatorInfo, fixedName, infoOf, type MemberInfo, newShape } from "../../generate/shape.js";
import { basesOf, isDeclaredClass, orderedVariants, variantFields } from "../../generate/variants.js";
import { isRequired } from "../../model/layout.js";
import { identityOf, objectOf, unwrap, wireTypeOf } from "../../model/queries.js";
import type { Literal, ObjectType, UnionType, WireType } from "../../model/types.js";
import { literalTagOf } from "../../model/variants.js";
import { shapeOf, wireMembersOf } from "./entries.js";
import { jsonKindsOf } from "./forms.js";
import { mergerOf } from "./patch.js";
import { readerOf } from "./read.js";
import { objectWriter } from "./write-object.js";
import { writerOf } from "./write.js";

type Ability = "read" | "write" | "patch";

interface Tag {
  info: MemberInfo;
  values: Map<ObjectType, Literal[]>;
  /** Set if a plain object's own value of it can choose the variant to write. */
  property: string | undefined;
}

/** The discriminator that most variants have, or else the literal member that tells them apart. */
function tagOf(objects: ObjectType[]): Tag | undefined {
  const withKey = (key: string | undefined): ObjectType[] =>
    objects.filter(({ discriminator }) => key !== undefined && discriminator?.key === key);
  const [tagged] = objects.map(({ discriminator }) => withKey(discriminator?.key)).sort((a, b) => b.length - a.length);
  if (tagged?.length) {
    const { member } = tagged[0]!.discriminator!;
    const isAsDeclared =
      !member ||
      unwrap(member.type).kind !== "choices" ||
      tagged.every((each) => keepsValues(each.discriminator!.member?.type));
    return {
      info: discriminatorInfo(tagged[0]!.discriminator!),
      values: new Map(tagged.map((each) => [each, each.discriminator!.values])),
      property: isAsDeclared ? member?.property : undefined,
    };
  }
  const literal = literalTagOf(objects);
  if (!literal) return undefined;
  const { name, property } = literal.slot.member;
  const isAsDeclared = [...literal.values.keys()].every(({ members }) =>
    keepsValues(members.find((member) => member.name === name)?.type),
  );
  return { info: infoOf(literal.slot), values: literal.values, property: isAsDeclared ? property : undefined };
}

function keepsValues(type: WireType | undefined): boolean {
  return type?.kind === "choices" && type.values.every((value, i) => value === type.wires[i]);
}

/** `joinsOthers` is for a codec's root, whose variants may be added to a base's union through `variants`. */
export function unionTable(emitter: Emitter, union: UnionType, abilities: Ability[], joinsOthers = false): Code {
  const noun = abilities.length > 1 ? "Variants" : abilities[0] === "read" ? "Readers" : "Writers";
  return emitter.constant(
    union,
    noun,
    () => {
      const variants = orderedVariants(union);
      const named = (type: WireType): ObjectType | undefined => {
        const object = objectOf(type);
        return object?.form === "object" ? object : undefined;
      };
      const tag = tagOf(variants.flatMap((type) => named(type) ?? []));
      const [reads, writes] = [abilities.includes("read"), abilities.includes("write")];
      const rows = variants.map((type): Part => {
        const object = named(type);
        const wire = wireTypeOf(type);
        const shaped = reads && wire.kind === "object" && wire.form === "object" ? wire : undefined;
        const omitsTag =
          object === type &&
          union.dataContract &&
          object.discriminator?.key === "__type" &&
          isDeclaredClass(union, object) &&
          !joinsOthers;
        return {
          ...variantFields(emitter, type, writes),
          tags: object && tag?.values.get(object),
          implied: (reads && omitsTag) || undefined,
          kinds: reads ? jsonKindsOf(type, variants) : undefined,
          identity: reads && emitter.references === "preserve" ? identityOf(type) : undefined,
          shape: shaped && js`() => ${shapeOf(emitter, shaped)}`,
          required:
            shaped &&
            wireMembersOf(emitter, shaped).flatMap(({ slot, index }) => (slot && isRequired(slot) ? [index] : [])),
          read: reads ? readerOf(emitter, type) : undefined,
          write: !writes ? undefined : omitsTag ? objectWriter(emitter, object, false) : writerOf(emitter, type),
          patch: abilities.includes("patch") ? mergerOf(emitter, unwrap(type)) : undefined,
        };
      });
      // A hierarchy whose classes all come through `variants` still needs its key.
      const info = tag?.info ?? (union.hierarchy?.key ? fixedName(union.hierarchy.key) : undefined);
      const options = {
        tag: reads && info ? newShape(emitter, union.label, [info], "pass") : undefined,
        property: writes ? tag?.property : undefined,
        bases: basesOf(union),
      };
      return js`new ${emitter.wf}.Union(${union.label}, ${tall(rows)}, ${options})`;
    },
    `${abilities.join()} ${joinsOthers}`,
  );
}
