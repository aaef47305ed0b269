// Reading an object that has an `XmlRest`, or is inside one that has.

import { HIDDEN, READ_ONLY } from "../../members/names.js";
import type { Claims, Read, XmlReader } from "../read/reader.js";
import { keyOf, type XmlNames } from "../syntax/names.js";
import { copyOf } from "./copies.js";
import { ITEM, type Kept, keptElsewhere, keyOfMember, type Part, type Plan, Rest, valueAt } from "./kept.js";
import { DROPPED, type Findings, keepElement, type Owner } from "./source.js";

/** What one object's reader has taken: its members, and the items of their lists and dictionaries. */
class Keeper implements Claims, Findings {
  readonly rest = new Rest();
  readonly forms = new Map<number, "list" | "dictionary">();
  readonly objects = new Map<number, number | undefined>();
  /** By an element's offset or an attribute's name. Each is a member's index, or -1 for an item. */
  private readonly claims = new Map<number | string, number>();
  private copies: unknown[] = [];
  /** Whether the member whose element is being kept may hold what is never written. */
  private hides = false;
  private readonly names: XmlNames;
  private readonly depth: number;

  constructor(
    private readonly x: XmlReader,
    private readonly plan: Plan,
  ) {
    this.names = x.names(plan.shape);
    this.depth = x.depth;
  }

  get hasRest(): boolean {
    return this.plan.rest !== undefined;
  }

  member(index: number): void {
    const { attribute, current } = this.x;
    if (index >= 0) this.claims.set(attribute ? keyOf(attribute.name, attribute.namespace, true) : current.at, index);
  }

  container(form: "list" | "dictionary"): void {
    this.forms.set(this.x.current.at, form);
  }

  item(): void {
    this.claims.set(this.x.current.at, -1);
  }

  made(value: unknown, read: unknown[]): void {
    // What a constructor or a hook changes is a change like any other.
    this.copies = this.plan.members.map((member, i) =>
      copyOf(() => (read[i] === undefined ? valueAt(value, member.path) : read[i]), member),
    );
  }

  ownerOfAttribute(name: string, namespace: string): Owner {
    const key = keyOf(name, namespace, true);
    return this.owner(this.claims.get(key) ?? this.names.find(key), name, true);
  }

  ownerOfChild(): Owner {
    const { x, names } = this;
    const { at, namespace } = x.current;
    const claim = this.claims.get(at);
    if (x.depth === this.depth + 1)
      return this.owner(
        claim ?? names.findElement(x.name(), namespace, namespace === x.parentNamespace()),
        x.name(),
        false,
      );
    if (claim === undefined) return undefined;
    const isList = this.forms.get(x.levels[x.depth - 1]!.at) === "list";
    return { key: isList ? ITEM : x.name(), repeats: isList, hides: this.hides };
  }

  ownerOfText(): Owner {
    const index = this.plan.shape.members.findIndex(({ unnamed }) => unnamed === "text" || unnamed === "mixed");
    return index < 0 ? undefined : this.owner(this.names.exists[index] ? index : HIDDEN, "", false);
  }

  private owner(found: number, name: string, isAttribute: boolean): Owner {
    const { shape, members } = this.plan;
    const isNamed = (each: (typeof shape.members)[number], i: number): boolean =>
      each.access === "readOnly" && (each.attribute ?? false) === isAttribute && this.names.write[i] === name;
    // The model writes a `readOnly` member itself, in this place.
    const index = found === READ_ONLY ? shape.members.findIndex(isNamed) : found;
    if (index < 0) return found === HIDDEN || found === READ_ONLY ? DROPPED : undefined;
    const member = members[index]!;
    const info = member.isExtra ? undefined : shape.members[index];
    if (info?.access === "writeOnly" || (member.isExtra && member.hides)) return DROPPED;
    this.hides = member.hides === true;
    return { key: keyOfMember(member), repeats: !info || info.repeats === true, hides: this.hides };
  }

  /** Goes through the element again, once it has been read. */
  finish(): Kept {
    const { x, plan, names } = this;
    x.reopen(this.depth);
    const { at } = x.current;
    const kept = keepElement(x, this, "object");
    const withObjects = new Set(kept.parts.flatMap((part) => (holdsObject(part) ? [part.key] : [])));
    const present = new Set([...kept.parts, ...kept.attributes].map(({ key }) => key));
    kept.copies = new Map();
    plan.members.forEach((member, i) => {
      const [key, info] = [keyOfMember(member), member.isExtra ? undefined : plan.shape.members[i]];
      const isRead = info ? names.exists[i] && info.access === undefined : !member.hides;
      // What is not written must not be kept, and a default is no secret.
      const isSafe = !member.hides || !present.has(key);
      if (isRead && isSafe && !withObjects.has(key))
        kept.copies!.set(key, [this.copies[i], info && present.has(key) ? names.write[i] : undefined]);
    });
    if (this.depth === 1) kept.around = [(x.hadByteOrderMark ? "\ufeff" : "") + x.utf8(0, at), x.utf8(x.pos, x.end)];
    return kept;
  }
}

function holdsObject(part: Part): boolean {
  return part.kind === "object" || (part.kind === "element" && part.element.parts.some(holdsObject));
}

/** `read` is the object's own reader. */
export function readKept(x: XmlReader, plan: Plan, read: Read): unknown {
  const outer = x.keeper as Keeper | undefined;
  if (!outer && !plan.rest) return read(x);
  const keeper = (x.keeper = new Keeper(x, plan));
  const { at } = x.current;
  outer?.objects.set(at, undefined);
  try {
    const value = read(x);
    const kept = keeper.finish();
    if (plan.rest) keeper.rest.wireform$opaque = kept;
    else if (Object(value) === value) keptElsewhere.set(value as object, kept);
    outer?.objects.set(at, x.pos);
    return value;
  } finally {
    x.keeper = outer;
  }
}

/** The value of the `XmlRest` member. It is filled once the object has been made. */
export function restOf(x: XmlReader): Rest {
  return (x.keeper as Keeper).rest;
}
