import { Fault } from "../../errors/fault.js";
import { textKey } from "../../io/alike.js";
import { type Build, Graph, type GraphNode, IDENTITY_SEPARATOR } from "../../io/graph.js";
import type { Noted } from "../../io/recovery.js";
import { SERIALIZATION } from "../syntax/characters.js";
import type { XmlNames } from "../syntax/names.js";
import type { Read, XmlReader } from "./reader.js";

/** The identity of any text. Each reference reads it anew, as its own type. */
const TEXT = "text";

/** Reads `z:Id` and `z:Ref`, as DataContractSerializer does. */
export class ReadGraph extends Graph<XmlReader> {
  /** The offset of the element whose value `shared` is about to read, which has its node already. */
  private claimedAt = -1;

  constructor(x: XmlReader) {
    super(x, "z:Id");
  }

  private attribute(name: "Id" | "Ref"): string | undefined {
    const found = this.r.attributes.find((each) => each.name === name && each.namespace === SERIALIZATION);
    return found && textKey(this.r, found.at, found.value);
  }

  isReference(): boolean {
    return this.attribute("Ref") !== undefined;
  }

  /** Passes over the current element, which is a reference to a value of one of these types. */
  resolve(label: string, identities: string[], takesText = false): unknown {
    const x = this.r;
    // The id may stand in a part that has failed, which is no fault of this reference's.
    if (x.noted) throw (x.noted as Noted).first;
    const [id, { at }] = [this.attribute("Ref")!, x.current];
    const hasChild = x.next(false);
    if (hasChild) x.pop();
    if (hasChild || x.strayText >= 0) throw new Fault("reference", "an element with z:Ref cannot have content", at);
    return this.follow(at, id, label, (identity) => identities.includes(identity) || (takesText && identity === TEXT));
  }

  /** For the current element, if it has an id. */
  define(identity: string, build?: Build): GraphNode | undefined {
    const id = this.attribute("Id");
    return id === undefined ? undefined : this.add(id, this.r.current.at, identity, build);
  }

  /** The current element's text, or that of the one it refers to. */
  text(): string {
    const x = this.r;
    if (this.isReference()) return this.revisit(x.at, this.resolve("text", [TEXT])) as string;
    const node = this.define(TEXT);
    return this.complete(node, x.text());
  }

  /** For a list, a dictionary or an `unknown`, and whatever is made from one. */
  shared(label: string, identity: string, read: Read, takesText = false): unknown {
    const x = this.r;
    const { at } = x.current;
    if (this.isReference()) return this.resolve(label, [identity], takesText);
    if (at === this.claimedAt) return read(x);
    const id = this.attribute("Id");
    const node = takesText ? undefined : this.define(identity);
    this.claimedAt = at;
    try {
      const value = read(x);
      if (!takesText || id === undefined) return this.complete(node, value);
      return this.complete(this.add(id, at, typeof value === "string" ? TEXT : identity), value);
    } finally {
      this.claimedAt = -1;
    }
  }

  /**
   * For a union, whose own identity comes first. A reference does not repeat the `xsi:type` that made text a number, so
   * the id of text must lead to the value that the union made of it.
   */
  variant(label: string, identities: string[], takesText: boolean, read: Read): unknown {
    if (this.isReference()) return this.resolve(label, identities, takesText);
    const id = this.attribute("Id");
    const value = read(this.r);
    const node = id === undefined ? undefined : this.nodes.get(id);
    if (node?.identity === TEXT) {
      node.identity = node.value === value ? TEXT + IDENTITY_SEPARATOR + identities[0]! : identities[0]!;
      node.value = value;
    }
    return value;
  }

  /** Reads a member of the element at `depth` ahead of its turn, because the constructor is needed now. */
  ahead(names: XmlNames, index: number, depth: number, read: Read): unknown {
    const x = this.r;
    // The reader is in the midst of that element, so another looks through the same bytes.
    const other = x.fork(depth);
    let value: unknown;
    other.graph = Object.assign(Object.create(this) as ReadGraph, { r: other });
    while (other.next(false)) {
      const { namespace } = other.current;
      if (names.findElement(other.name(), namespace, namespace === other.parentNamespace()) === index)
        value = read(other);
      else other.skip();
    }
    return value;
  }
}
