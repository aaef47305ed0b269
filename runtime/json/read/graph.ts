import { advice } from "../../errors/advice.js";
import { Fault, show, threw } from "../../errors/fault.js";
import { textKey } from "../../io/alike.js";
import type { Noted } from "../../io/recovery.js";
import type { Names } from "../../members/names.js";
import { sizeOf } from "../../values/checks.js";
import { type Entries, put } from "../../values/objects.js";
import { rememberEnds } from "../scan/ends.js";
import { CLOSE_BRACE, OPEN_BRACE, QUOTE } from "../syntax/characters.js";
import { leadingMetadata } from "./json-net.js";
import type { JsonReader } from "./reader.js";
import type { Read } from "./setup.js";

/** Constructs an object before all its members are read. With `force`, optional parameters need not have come. */
type Build = (force: boolean) => unknown;

/** A value with an `$id`. Until it exists, this node stands in for it. */
class GraphNode {
  value: unknown = undefined;
  /** Set while its constructor's arguments are gathered, one of which may be itself. */
  isBuilding = false;
  readonly waiting: ((value: unknown) => void)[] = [];

  constructor(
    readonly id: string,
    readonly at: number,
    readonly identity: string,
    readonly build: Build | undefined,
    /** What an earlier trial of a union read the same text as. */
    readonly earlier: GraphNode | undefined,
  ) {}
}

const MAX_REVISITED = 1048576;

/** Stands between the identities of a value that is of several types at once. */
export const IDENTITY_SEPARATOR = "\n";

/** Reads `$id` and `$ref`, as Json.NET does. */
export class ReadGraph {
  /** None is ever deleted: V8 leaves a deleted entry in the way of the next one with that key. */
  private readonly nodes = new Map<string, GraphNode | undefined>();
  /** The members that `ahead` has looked for in vain. */
  private readonly absent = new Set<string>();
  /** The offset of the last reference, and how many items conversions and checks have taken through references. */
  private followedAt = -1;
  private revisited = 0;
  private readonly hooks: [number, () => void][] = [];
  /** Collections that hold a node in place of an item. */
  private readonly incomplete = new WeakSet<object>();
  /** Undoes, from the end, what has been done during the trials of unions. */
  private readonly journal: (() => void)[] = [];
  /** How many places wait for an object that cannot be constructed yet. */
  waiting = 0;

  constructor(private readonly r: JsonReader) {}

  /** Gives a point to `rewind` to. */
  mark(): number {
    if (!this.r.trials?.depth) this.journal.length = 0;
    return this.journal.length;
  }

  rewind(mark: number): void {
    while (this.journal.length > mark) this.journal.pop()!();
  }

  private record(undo: () => void): void {
    if (this.r.trials?.depth) this.journal.push(undo);
  }

  isReference(p: number): boolean {
    const { r } = this;
    if (r.bytes[p] !== OPEN_BRACE) return false;
    p = r.space(p + 1);
    return r.bytes[p] === QUOTE && r.bytes[p + 1] === 36 && r.string(p) === "$ref";
  }

  /** Follows the reference at `p`, to a value that was read as one of `types`. */
  resolve(p: number, label: string, types: { identity?: string }[]): unknown {
    const { r } = this;
    // The id may stand in a part that has failed, which is no fault of this reference's.
    if (r.noted) throw (r.noted as Noted).first;
    r.entry(p + 1, true, 0);
    const id = this.idAt(r.pos);
    const end = r.space(r.pos);
    if (r.bytes[end] !== CLOSE_BRACE) {
      r.nextName(end, false);
      throw new Fault("reference", "$ref must be its object's only member", p);
    }
    const latest = this.nodes.get(id);
    if (!latest && r.trials?.mayMerge) {
      // The id may stand in a member that only another variant of a union reads. If not, this is read again.
      r.trials.waste++;
      r.pos = end + 1;
      return {};
    }
    if (!latest) throw new Fault("reference", `no earlier object has the $id ${show(id)}`, p);
    const isWanted = (own: string): boolean => types.some(({ identity }) => identity === own);
    let node: GraphNode | undefined = latest;
    while (node && !isWanted(node.identity) && !node.identity.split(IDENTITY_SEPARATOR).some(isWanted))
      node = node.earlier;
    if (!node) {
      throw new Fault(
        "reference",
        `expected ${label}, but the $id ${show(id)} is ${latest.identity.replace(/#.*/s, "")}`,
        p,
      );
    }
    const value = this.valueOf(node, false);
    r.pos = end + 1;
    this.followedAt = p;
    return value ?? node;
  }

  private idAt(p: number): string {
    if (this.r.bytes[p] !== QUOTE) throw Object.assign(this.r.mismatch(p, "an id in quotes"), { code: "reference" });
    return textKey(this.r, p, this.r.string(p));
  }

  private valueOf(node: GraphNode, force: boolean): unknown {
    if (node.isBuilding) return undefined;
    const { pos } = this.r;
    node.isBuilding = true;
    try {
      return (node.value ??= node.build?.(force));
    } catch (error) {
      throw threw(error, node.at);
    } finally {
      node.isBuilding = false;
      this.r.pos = pos;
    }
  }

  /** Reads a member of the object at `start` ahead of its turn, because the constructor is needed now. */
  ahead(keys: Names, index: number, start: number, depth: number, read: Read): unknown {
    const { r } = this;
    const place = `${start} ${index}`;
    if (this.absent.has(place)) return undefined;
    let value: unknown;
    // The objects that are open around the caller still need their record of names.
    const { seen } = r;
    r.seen = undefined;
    rememberEnds(r);
    try {
      for (let p = r.nextName(start + 1, true); p >= 0; p = r.nextName(r.skip(p, depth + 1), false)) {
        const isWanted = keys.find(r.string(p)) === index;
        p = r.afterColon(r.pos);
        if (isWanted) value = read(r, p, depth + 1);
      }
    } finally {
      r.seen = seen;
    }
    if (value === undefined) this.absent.add(place);
    return value;
  }

  /** Reads the id at `p`. */
  define(p: number, identity: string, build?: Build): GraphNode {
    const id = this.idAt(p);
    const earlier = this.nodes.get(id);
    if (earlier && earlier.at !== p) throw new Fault("reference", `the $id ${show(id)} is used twice`, p);
    const node = new GraphNode(id, p, identity, build, earlier);
    this.nodes.set(id, node);
    this.record(() => {
      this.waiting -= node.waiting.splice(0).length;
      this.nodes.set(id, earlier);
    });
    return node;
  }

  complete<T>(node: GraphNode | undefined, value: T): T {
    if (node) {
      node.value = value;
      this.waiting -= node.waiting.length;
      for (const assign of node.waiting.splice(0)) assign(value);
    }
    return value;
  }

  /** Whether a member has been read and is not a stand-in. */
  isReady(value: unknown): boolean {
    return value !== undefined && !(value instanceof GraphNode);
  }

  /** Assigns now, or once the object that `value` stands in for exists. */
  settle(value: unknown, assign: (value: unknown) => void): void {
    if (!(value instanceof GraphNode)) return assign(value);
    if (value.value !== undefined) return assign(value.value);
    value.waiting.push(assign);
    this.waiting++;
    this.record(() => value.waiting.pop() && this.waiting--);
  }

  /** A constructor's argument. If it cannot exist yet, `meanwhile` holds what to pass until it can be assigned. */
  argument(at: number, value: unknown, meanwhile?: [unknown]): unknown {
    if (!(value instanceof GraphNode)) return value;
    const built = this.valueOf(value, true);
    if (built !== undefined) return built;
    if (meanwhile) return meanwhile[0];
    throw this.unbuildable(at);
  }

  /** After the constructor: assigns an argument that was not there yet, and checks that no stand-in was copied. */
  afterArgument(at: number, value: unknown, passed: unknown, kept: unknown, assign: (value: unknown) => void): void {
    if (value !== undefined && (value instanceof GraphNode ? value.value !== passed || !passed : value !== passed)) {
      this.settle(value, assign);
    } else if (kept !== value && this.incomplete.has(value as object)) {
      throw this.unbuildable(at);
    }
  }

  /** A value that is about to be converted, and so cannot be mended later. */
  whole(at: number, waitingBefore: number, value: unknown): unknown {
    if (this.waiting > waitingBefore) throw this.unbuildable(at);
    return this.revisit(at, value);
  }

  /** A value that is about to be copied or measured. A small document could have a large one copied without end. */
  revisit(at: number, given: unknown): unknown {
    const isReferred = this.followedAt === at;
    const value = this.argument(at, given);
    if (isReferred && (this.revisited += sizeOf(value as object)) > MAX_REVISITED + this.r.end * 8)
      throw new Fault("limit", "too many references lead to large values that must be converted or checked", at);
    return value;
  }

  private unbuildable(at: number): Fault {
    const problem = "this cycle runs through constructors or converters that each need the other's result";
    return new Fault("reference", problem + advice("; make one of the members a plain field"), at);
  }

  /** Reads a list or a dictionary, which may be a reference or have an id. */
  collection(p: number, depth: number, identity: string, read: Read): unknown {
    if (this.isReference(p)) return this.resolve(p, identity.replace(/#.*/s, ""), [{ identity }]);
    const idAt = this.r.bytes[p] === OPEN_BRACE ? leadingMetadata(this.r, p, depth).get("$id") : undefined;
    const node = idAt === undefined ? undefined : this.define(idAt, identity);
    return this.complete(node, this.settleItems(read(this.r, p, depth) as object));
  }

  settleItems<T extends object>(collection: T): T {
    const isSet = collection instanceof Set;
    const entries =
      isSet || collection instanceof Map
        ? [...(collection as Map<unknown, unknown>).entries()]
        : Object.entries(collection);
    const standIns = entries.filter(([, item]) => item instanceof GraphNode);
    let left = standIns.length;
    for (const [key, item] of standIns) {
      this.incomplete.add(collection);
      this.settle(item, (value) => {
        if (isSet) {
          if (--left === 0) replaceStandIns(collection as Set<unknown>);
        } else if (collection instanceof Map) collection.set(key, value);
        else put(collection as Entries, key as string, value);
      });
    }
    return collection;
  }

  /** `afterRead` hooks wait until the whole graph stands. */
  later(at: number, hook: () => void): void {
    this.hooks.push([at, hook]);
    this.record(() => this.hooks.pop());
  }

  finish(): void {
    for (const [at, hook] of this.hooks) {
      try {
        hook();
      } catch (error) {
        throw threw(error, at);
      }
    }
  }
}

function replaceStandIns(set: Set<unknown>): void {
  const items = [...set];
  set.clear();
  for (const item of items) set.add(item instanceof GraphNode ? item.value : item);
}
