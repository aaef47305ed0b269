import type { Direction } from "../../model/layout.js";
import { identityOf, unwrap, valueKindOf } from "../../model/queries.js";
import type { Member, UnionType, WireType } from "../../model/types.js";
import { hierarchiesIn } from "../../model/variants.js";
import { block, type Code, dot, join, js, type Part, tall } from "../code.js";
import type { Emitter } from "../emitter.js";
import { fixedName, infoOf, newShape } from "../shape.js";
import { Describer } from "../unions/describe.js";
import {
  isDeclaredClass,
  namedObjectOf,
  orderedVariants,
  plainKindOf,
  planOf,
  type UnionForms,
} from "../unions/plan.js";
import { objectShortcut } from "../unions/shortcuts.js";
import { treeCode } from "../unions/tree.js";
import { shapeOf, wireMembersOf } from "./entries.js";
import { type Kind, unchangedKindsOf, verbatimKindsOf } from "./kinds.js";
import { read, READER_PARAMETERS, readerOf } from "./read.js";
import { syntaxOf } from "./syntax.js";
import { membersWriter, objectWriter } from "./write-object.js";
import { write, WRITER_PARAMETERS, writerOf } from "./write.js";

type Ability = Direction | "patch";

function formsOf(emitter: Emitter): UnionForms {
  const { kinds, tables } = syntaxOf(emitter);
  const isWalked = (type: WireType, directions: readonly Direction[]): boolean =>
    !directions.includes("read") && tables?.isWalked(emitter, type) === true;
  const verbatimKinds = (type: WireType, directions: readonly Direction[]): Kind[] => {
    if (directions.includes("read")) return verbatimKindsOf(type);
    return isWalked(type, directions) ? unchangedKindsOf(type) : [];
  };
  return {
    isWalked,
    hasMembers: (type) => kinds.of(type).includes("object"),
    slotsOf: (object) => wireMembersOf(emitter, object).map(({ slot }) => slot),
    shapeOf: (object) => shapeOf(emitter, object),
    mustBeNamed: () => true,
    tagInfo: infoOf,
    hasDiscriminator: true,
    fieldsOf: (type, directions) => ({
      read: directions.includes("read") ? readerOf(emitter, type) : undefined,
      write: directions.includes("write") ? writerOf(emitter, type) : undefined,
      reads: directions.includes("read") ? [...new Set(kinds.possible(type))].join(" ") : undefined,
      verbatim: verbatimKinds(type, directions).join(" ") || undefined,
      identity: emitter.references === "preserve" ? identityOf(type) : undefined,
    }),
    specialForm: () => undefined,
    canMerge: () => true,
    partWriter: (part) => {
      const isSimple = ({ role, omit, when, required }: Member): boolean =>
        role === "value" && omit.length === 0 && when === undefined && !required;
      return part.members.every(isSimple) ? undefined : membersWriter(emitter, part);
    },
    moreDetails: (object, directions) => tables?.details(emitter, object, directions) ?? {},
  };
}

export function describerFor(emitter: Emitter, directions: Direction[]): Describer {
  return new Describer(emitter, formsOf(emitter), directions, (inner, used) => unionTable(emitter, inner, [...used]));
}

/** Without literals that a plain string or number beside them reads just the same. */
export function variantsFor(emitter: Emitter, union: UnionType): WireType[] {
  const variants = orderedVariants(emitter, union);
  const isCovered = (type: WireType): boolean =>
    type.kind === "choices" &&
    verbatimKindsOf(type).length > 0 &&
    verbatimKindsOf(type).every((kind) => variants.some((other) => other.kind === kind));
  return variants.filter((type) => !isCovered(type));
}

/** `joinsOthers` is for a codec's root, whose variants may be added to a base's union through `variants`. */
export function unionTable(emitter: Emitter, union: UnionType, abilities: Ability[], joinsOthers = false): Code {
  const { wf } = emitter;
  const { kinds, reading } = syntaxOf(emitter);
  const directions = abilities.filter((ability) => ability !== "patch");
  const [reads, writes] = [abilities.includes("read"), abilities.includes("write")];
  const make = (): Code => {
    const forms = formsOf(emitter);
    const variants = variantsFor(emitter, union);
    const plan = planOf(emitter, forms, union, variants, directions);
    const describer = describerFor(emitter, directions);
    const lists = variants.flatMap((type, i) =>
      kinds.of(type).includes("array") || valueKindOf(type) === "array" ? [i] : [],
    );
    const competing = new Set([
      ...plan.contests.read.flat(),
      ...plan.contests.write.flat(),
      ...(lists.length > 1 ? lists : []),
    ]);
    const rows = variants.map((type, i): Part => {
      const object = namedObjectOf(type);
      const omitsTag =
        object === type &&
        union.dataContract &&
        object.discriminator?.key === "__type" &&
        isDeclaredClass(union, object) &&
        !joinsOthers;
      return {
        ...describer.variant(type, competing.has(i) || plan.bases !== undefined || abilities.includes("patch")),
        reads: reads ? kinds.of(type, variants).join(" ") : undefined,
        tags: object?.discriminator?.values,
        implied: (reads && omitsTag) || undefined,
        ...(writes && omitsTag && { write: objectWriter(emitter, object, false) }),
        patch: abilities.includes("patch") ? reading.mergerOf?.(emitter, unwrap(type)) : undefined,
      };
    });
    const isPlain = (i: number): boolean => plainKindOf(forms, variants[i]!) === "object";
    // A hierarchy whose classes all come through `variants` still needs its key.
    const key = reads && union.hierarchy?.key;
    const bare = key
      ? {
          member: newShape(emitter, union.label, [fixedName(key)], "pass"),
          isDiscriminator: true,
          literals: [],
          branches: [],
        }
      : undefined;
    const containers = variants.filter(
      (type) =>
        typeof valueKindOf(type) !== "string" || ["object", "array", "any"].includes(valueKindOf(type) as string),
    );
    const isLeftOpen = plan.bases !== undefined || lists.length > 1;
    const classes = containers
      .map(valueKindOf)
      .flatMap((kind) => (typeof kind === "string" ? [] : [JSON.stringify("ref" in kind ? kind.ref.source : kind)]));
    const sharesValues =
      new Set(classes).size < classes.length ||
      (containers.length > 1 && containers.some((type) => valueKindOf(type) === "any"));
    const options = {
      reading: plan.reading ? treeCode(plan.reading) : bare,
      writing: plan.writing && treeCode(plan.writing),
      bases: plan.bases,
      flavour: plan.bases && `${emitter.backend.name} with references: "${emitter.references}"`,
      isRecursive: (reads && emitter.isRecursive(union)) || undefined,
      readerAmong: reads && (isLeftOpen || plan.contests.read.length > 0) ? js`${wf}.readerAmong` : undefined,
      inOnePass:
        reading.hasOnePass &&
        emitter.references !== "preserve" &&
        plan.contests.read.some((contest) => contest.every(isPlain))
          ? js`${wf}.inOnePass`
          : undefined,
      writerAmong:
        writes && (isLeftOpen || sharesValues || plan.contests.write.length > 0) ? js`${wf}.writerAmong` : undefined,
    };
    return js`new ${wf}.Union(${union.label}, ${tall(rows)}, ${options})`;
  };
  return emitter.constant(
    union,
    abilities.length > 1 ? "Variants" : reads ? "Readers" : "Writers",
    make,
    `${abilities.join()} ${joinsOthers}`,
  );
}

/** The function that gives a codec's classes, which may join a base's union through `variants`. */
export function hierarchyOf(emitter: Emitter, type: WireType): Code | undefined {
  const root = unwrap(type);
  return root.kind === "union" && root.hierarchy
    ? js`() => ${unionTable(emitter, root, ["read", "write"], true)}`
    : undefined;
}

/** Goes straight to a variant where the value's kind leaves only one, and no setting can have a say. */
export function unionReader(emitter: Emitter, union: UnionType): Code {
  return emitter.function(union, "read", READER_PARAMETERS, () => {
    const variants = variantsFor(emitter, union);
    const { kinds, reading } = syntaxOf(emitter);
    const takes = (kind: Kind): WireType[] => variants.filter((type) => kinds.of(type, variants).includes(kind));
    const cases = kinds.all.map((kind) => {
      const [sole, second] = takes(kind);
      if (
        !sole ||
        second ||
        (kind === "object" && (emitter.references === "preserve" || hierarchiesIn(union).length > 0))
      )
        return undefined;
      const isCertain =
        kind === "array" || (kind === "object" ? takes("array").length === 0 : kind !== "number" && sole.kind === kind);
      const setting = isCertain ? undefined : reading.lenientUnder(kind);
      return [
        join(
          reading.kindSwitch.labelsOf(kind).map((label) => js`case ${label}:`),
          " ",
        ),
        setting !== undefined && js`if (${dot(js`r.settings`, setting)} === true) break;`,
        js`return ${read(emitter, sole, js`depth`)};`,
      ];
    });
    return [
      cases.some(Boolean) && block(js`switch (${reading.kindSwitch.subject})`, cases),
      js`return ${emitter.wf}.readerFor(r, p, depth, ${unionTable(emitter, union, ["read"])})(r, p, depth);`,
    ];
  });
}

/** Goes straight to a variant where the value's kind, its literals or its members leave only one. */
export function unionWriter(emitter: Emitter, union: UnionType): Code {
  return emitter.function(union, "write", WRITER_PARAMETERS, () => {
    const variants = variantsFor(emitter, union);
    const direct = ["string", "number", "boolean", "array"].map((kind) => {
      const [sole, second] = variants.filter((type) => valueKindOf(type) === kind || valueKindOf(type) === "any");
      const test =
        kind === "array" ? js`${emitter.module.global("Array")}.isArray(value)` : js`typeof value === ${kind}`;
      return (
        sole &&
        !second &&
        valueKindOf(sole) === kind &&
        js`if (${test}) return ${write(emitter, sole, js`value`, js`depth`)};`
      );
    });
    const plan = !emitter.isLarge && planOf(emitter, formsOf(emitter), union, variants, ["write"]);
    return [
      direct,
      plan && objectShortcut(emitter, plan, (type) => js`${writerOf(emitter, type)}(w, p, value, depth)`),
      js`return ${emitter.wf}.writerFor(w, p, value, depth, ${unionTable(emitter, union, ["write"])})(w, p, value, depth);`,
    ];
  });
}
