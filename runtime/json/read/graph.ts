import { Fault } from "../../errors/fault.js";
import { textKey } from "../../io/alike.js";
import { type Build, Graph, type GraphNode } from "../../io/graph.js";
import type { Noted } from "../../io/recovery.js";
import { rememberEnds } from "../../keyed/ends.js";
import type { Names } from "../../members/names.js";
import { CLOSE_BRACE, OPEN_BRACE, QUOTE } from "../syntax/characters.js";
import { leadingMetadata } from "./json-net.js";
import type { JsonReader } from "./reader.js";
import type { Read } from "./setup.js";

/** Reads `$id` and `$ref`, as Json.NET does. */
export class ReadGraph extends Graph<JsonReader> {
  /** The members that `ahead` has looked for in vain. */
  private readonly absent = new Set<string>();

  constructor(r: JsonReader) {
    super(r, "$id");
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
    if (r.trials?.mayMerge && !this.nodes.get(id)) {
      // The id may stand in a member that only another variant of a union reads. If not, this is read again.
      r.trials.waste++;
      r.pos = end + 1;
      return {};
    }
    const value = this.follow(p, id, label, (own) => types.some(({ identity }) => identity === own));
    r.pos = end + 1;
    return value;
  }

  private idAt(p: number): string {
    if (this.r.bytes[p] !== QUOTE) throw Object.assign(this.r.mismatch(p, "an id in quotes"), { code: "reference" });
    return textKey(this.r, p, this.r.string(p));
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
    return this.add(this.idAt(p), p, identity, build);
  }

  /** Reads a list or a dictionary, which may be a reference or have an id. */
  collection(p: number, depth: number, identity: string, read: Read): unknown {
    if (this.isReference(p)) return this.resolve(p, identity.replace(/#.*/s, ""), [{ identity }]);
    const idAt = this.r.bytes[p] === OPEN_BRACE ? leadingMetadata(this.r, p, depth).get("$id") : undefined;
    const node = idAt === undefined ? undefined : this.define(idAt, identity);
    return this.complete(node, this.settleItems(read(this.r, p, depth) as object));
  }
}
