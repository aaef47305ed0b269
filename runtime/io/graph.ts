// Reading shared objects and cycles, in any format. An object may be referred to before it can be constructed.

import { advice } from "../errors/advice.js";
import { Fault, show, threw } from "../errors/fault.js";
import { sizeOf } from "../values/checks.js";
import { type Entries, put } from "../values/objects.js";
import type { Input } from "./input.js";

/** Constructs an object before all its members are read. With `force`, optional parameters need not have come. */
export type Build = (force: boolean) => unknown;

/** A value with an id. Until it exists, this node stands in for it. */
export class GraphNode {
  value: unknown = undefined;
  /** Set while its constructor's arguments are gathered, one of which may be itself. */
  isBuilding = false;
  readonly waiting: ((value: unknown) => void)[] = [];

  constructor(
    readonly id: string,
    readonly at: number,
    public identity: string,
    readonly build: Build | undefined,
    /** What an earlier trial of a union read the same text as. */
    readonly earlier: GraphNode | undefined,
  ) {}
}

const MAX_REVISITED = 1048576;

/** Stands between the identities of a value that is of several types at once. */
export const IDENTITY_SEPARATOR = "\n";

export class Graph<R extends Input> {
  /** None is ever deleted: V8 leaves a deleted entry in the way of the next one with that key. */
  protected readonly nodes = new Map<string, GraphNode | undefined>();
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

  constructor(
    protected readonly r: R,
    /** What the format calls an id, for messages. */
    private readonly idName: string,
  ) {}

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

  /** The value, or its stand-in, for the reference at `at`. It must have been read as a type that `isWanted`. */
  protected follow(at: number, id: string, label: string, isWanted: (identity: string) => boolean): unknown {
    const latest = this.nodes.get(id);
    if (!latest) throw new Fault("reference", `no earlier object has the ${this.idName} ${show(id)}`, at);
    let node: GraphNode | undefined = latest;
    while (node && !isWanted(node.identity) && !node.identity.split(IDENTITY_SEPARATOR).some(isWanted))
      node = node.earlier;
    if (!node) {
      const found = latest.identity.replace(/#.*/s, "");
      throw new Fault("reference", `expected ${label}, but the ${this.idName} ${show(id)} is ${found}`, at);
    }
    const value = this.valueOf(node, false);
    this.followedAt = at;
    return value ?? node;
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

  protected add(id: string, p: number, identity: string, build?: Build): GraphNode {
    const earlier = this.nodes.get(id);
    if (earlier && earlier.at !== p) throw new Fault("reference", `the ${this.idName} ${show(id)} is used twice`, p);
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
