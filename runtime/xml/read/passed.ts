// The children of one element that no member took. Whether passing over them has lost something that the model was
// meant to read is known only at that element's end.

import { advice } from "../../errors/advice.js";
import { Fault, shorten } from "../../errors/fault.js";
import { isSpace } from "../syntax/characters.js";
import { keyOf, type XmlNames } from "../syntax/names.js";
import type { PullReader } from "./pull-reader.js";

const MAX_NAMES = 32;

/** A child that would be a member's, but that one of the two is in no namespace and the other in its parent's. */
interface Suspect {
  name: string;
  namespace: string;
  at: number;
  /** Whether the current element is the member's own. */
  isReal: () => boolean;
}

export class Passed {
  /** The first few, each with its namespace if that is not its parent's. */
  readonly names: string[] = [];
  private readonly suspects = new Map<number, Suspect>();
  /** For each child that was skipped: how much of its parent's text came before it, and its offset. */
  private readonly cuts: [length: number, at: number][] = [];

  /** Of the current element's parent. */
  static of(x: PullReader): Passed {
    return (x.levels[x.depth - 1]!.passed ??= new Passed());
  }

  note(x: PullReader, names: XmlNames): void {
    const [name, { namespace }, parent] = [x.name(), x.current, x.parentNamespace()];
    if (this.names.length < MAX_NAMES) this.names.push(namespace === parent ? name : `${name} ${namespace}`);
    if (parent === "" || (namespace !== "" && namespace !== parent)) return;
    const member = namespace === "" ? names.findElement(name, parent, true) : names.find(keyOf(name, ""));
    const isReal = (): boolean =>
      names.findElement(x.name(), x.current.namespace, x.current.namespace === parent) === member;
    if (member >= 0) this.suspect(x, member, isReal);
  }

  suspect(x: PullReader, member: number, isReal: () => boolean): void {
    const { namespace, at } = x.current;
    if (!this.suspects.has(member)) this.suspects.set(member, { name: x.name(), namespace, at, isReal });
  }

  /** For a child whose own text is lost. */
  cut(x: PullReader): void {
    const { text } = x.levels[x.depth - 1]!;
    if (text !== undefined) this.cuts.push([text.length, x.current.at]);
  }

  /** Once the parent, which is the current element, is closed. */
  check(x: PullReader): void {
    if (this.cuts.length > 0) this.checkText(x);
    if (this.suspects.size > 0) this.checkNamespaces(x);
  }

  private checkText({ current: { text = "" } }: PullReader): void {
    let [start, end] = [0, text.length];
    while (start < end && isSpace(text.charCodeAt(start))) start++;
    while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
    const cut = this.cuts.find(([length]) => length > start && length < end);
    if (!cut) return;
    const fix = "; to read text and elements in order, tag a list mixed";
    throw new Fault("unknown", "expected only text, found an element in the midst of it" + advice(fix), cut[1]);
  }

  /** Looks through the children again for the members' own elements. */
  private checkNamespaces(x: PullReader): void {
    const { text, namespace: parent } = x.current;
    let left = [...this.suspects.values()];
    x.ends ??= new Map();
    for (x.reopen(x.depth); x.next(false); x.skip()) left = left.filter(({ isReal }) => !isReal());
    Object.assign(x.current, { text, passed: this });
    if (left.length === 0) return;
    const { name, namespace, at } = left[0]!;
    const [wanted, found] = namespace === "" ? [parent, "no namespace"] : ["no namespace", parent];
    const fix = namespace === "" ? '; namespace="" reads it' : '; remove namespace="" to read it';
    throw new Fault(
      "missing",
      `expected <${shorten(name)}> in ${wanted}, found it in ${found}` + advice(fix),
      at,
      name,
    );
  }
}
