import { WireError } from "../../api/error.js";
import type { Position } from "../../bytes/position.js";
import { type Token, tokenOf } from "../../bytes/token.js";
import type { Fault } from "../../errors/fault.js";
import type { Place, Step } from "../../errors/report.js";
import { type Dialect, Names, type Shape, UNKNOWN } from "../../members/names.js";
import { decodeName, encodeName } from "./characters.js";

/** An element's or attribute's name. Without a namespace, an element is in its parent's. */
export class Tag {
  readonly name: string;
  readonly token: Token;
  /** `<prefix:name>`, for the prefix that it was last written with. */
  private start: Token | undefined = undefined;
  private prefix = "";

  constructor(
    name: string,
    readonly namespace?: string,
    readonly aliases: string[] = [],
  ) {
    this.token = tokenOf((this.name = encodeName(name)));
  }

  /** `prefix` has its colon. */
  startTag(prefix: string): Token {
    if (!this.start || prefix !== this.prefix) this.start = tokenOf(`<${(this.prefix = prefix)}${this.name}>`);
    return this.start;
  }

  isSpelled(name: string, ignoreCase: boolean | undefined): boolean {
    const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
    return fold(name) === fold(this.name) || this.aliases.some((alias) => fold(name) === fold(encodeName(alias)));
  }

  toString(): string {
    return describeElement(this.name, this.namespace);
  }
}

export function describeElement(name: string, namespace: string | undefined): string {
  return `<${name}>${namespace ? ` in ${namespace}` : ""}`;
}

/** The key of a name in a table: `name`, `{uri}name`, or either after `@`. */
export function keyOf(name: string, namespace: string | undefined, isAttribute = false): string {
  return (
    (isAttribute ? "@" : "") +
    (namespace === undefined || (isAttribute && namespace === "") ? name : `{${namespace}}${name}`)
  );
}

/** A child's name as it was met in the input, with the one that followed it last time. */
export class Child {
  next: Child = this;
  readonly token: Token;

  constructor(
    name: string,
    readonly namespace: string,
    /** Whether that was its parent's namespace too. */
    readonly inherits: boolean,
    readonly index: number,
  ) {
    this.token = tokenOf(name);
  }
}

const MAX_LEARNED = 256;

/** A shape's names for XML. */
export class XmlNames extends Names {
  /** What each member is written as. */
  readonly tags: Tag[];
  readonly hasText: boolean;
  readonly hasAttributes: boolean;
  /** Holds in `next` the child that last followed: an extra member, the start tag, then each member in turn. */
  readonly after: Child[];
  private readonly learned = new Map<string, Child>();

  constructor(shape: Shape, dialect: Dialect) {
    // Text and choices have no name to be found by.
    super(shape, dialect, (name, index) => {
      const { unnamed, namespace, attribute } = shape.members[index]!;
      return unnamed ? `#${index}` : keyOf(encodeName(name), namespace, attribute);
    });
    this.tags = shape.members.map(({ namespace }, index) => new Tag(this.write[index]!, namespace));
    this.hasText = shape.members.some(({ unnamed }) => unnamed === "text" || unnamed === "mixed");
    this.hasAttributes = shape.members.some(({ attribute }) => attribute);
    this.after = Array.from({ length: shape.members.length + 2 }, () => new Child("", "", false, UNKNOWN));
  }

  findElement(name: string, namespace: string, inherits: boolean): number {
    const index = this.find(keyOf(name, namespace));
    return index === UNKNOWN && inherits ? this.find(name) : index;
  }

  /** Nothing once the table is full, or for a name that would be costly to keep. */
  child(name: string, namespace: string, inherits: boolean): Child | undefined {
    const key = namespace === "" && inherits ? name : `${inherits} ${name} ${namespace}`;
    let child = this.learned.get(key);
    if (!child && this.learned.size < MAX_LEARNED && key.length < 256) {
      // Copied, because these strings may be slices that keep the input alive.
      const [ownKey, ownNamespace] = JSON.parse(JSON.stringify([key, namespace])) as [string, string];
      this.learned.set(
        ownKey,
        (child = new Child(name, ownNamespace, inherits, this.findElement(name, namespace, inherits))),
      );
    }
    return child;
  }
}

/** For a data contract: each member in `follows` must come after the one before it in .NET's alphabetical order. */
export function checkOrder({ write, shape }: XmlNames, follows: number[]): void {
  if (follows.every((index) => write[index - 1]! < write[index]!)) return;
  throw new WireError(
    "setup",
    `The naming setting changes the order of ${shape.type}'s members, which .NET relies on. Tag the class naming= instead`,
  );
}

/** The place of a fault in the element or attribute at `path`. */
export function placeIn(path: string, { member }: Fault, position?: Position): Place {
  const whole = member === undefined ? path : `${path}/${member}`;
  // A name with its slash, or an index with its brackets.
  const parts = whole.match(/\/[^/[]*|\[\d+\]/g) ?? [];
  const stepOf = (part: string): Step =>
    part[0] === "[" ? Number(part.slice(1, -1)) : decodeName(part.slice(part.indexOf(":") + 1).replace(/^\/?@?/, ""));
  return {
    path: whole || "/",
    keys: parts.map(stepOf),
    pathTo: (count) => parts.slice(0, count).join(""),
    ...position,
  };
}

/** Up to this many attributes are compared with each other, which is faster than a set. */
const FEW_ATTRIBUTES = 12;

/** The first attribute that has the name of an earlier one. */
export function repeatIn<A extends { name: string; namespace: string }>(attributes: A[]): A | undefined {
  if (attributes.length <= FEW_ATTRIBUTES) {
    for (let i = 1; i < attributes.length; i++) {
      const { name, namespace } = attributes[i]!;
      for (let j = 0; j < i; j++)
        if (attributes[j]!.name === name && attributes[j]!.namespace === namespace) return attributes[i];
    }
    return undefined;
  }
  const names = new Map<string, Set<string>>();
  return attributes.find(({ name, namespace }) => {
    const known = names.get(namespace) ?? names.set(namespace, new Set()).get(namespace)!;
    return known.size === known.add(name).size;
  });
}
