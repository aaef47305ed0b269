// An object or a list that several variants may fit.

import { enter } from "../../io/cycles.js";
import { KeyedWriteSite } from "../../keyed/write-site.js";
import { contestFor } from "../../unions/contest.js";
import { type Verdict } from "../../unions/site.js";
import { type Group } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import { CLOSE_BRACKET, OPEN_BRACKET } from "../syntax/characters.js";
import type { Write } from "../write/setup.js";
import { type JsonWriter, writeComma, writeName } from "../write/writer.js";
import { identitiesOf } from "./read-among.js";
import { type JsonVariant } from "./variant.js";

export function writerAmong(
  w: JsonWriter,
  p: number,
  value: unknown,
  depth: number,
  group: Group<JsonVariant>,
): () => number {
  return contestFor(new JsonWriteSite(w, p, value, depth, group, "json"), group) as () => number;
}

class JsonWriteSite extends KeyedWriteSite<JsonWriter, JsonVariant> {
  override get hasGraph(): boolean {
    return this.io.graph !== undefined;
  }

  override restart(): void {
    super.restart();
    this.io.graph?.rewind(this.at);
  }

  *merge(verdict: Verdict<JsonVariant>): Work<unknown> {
    const { io: w, at, value, depth } = this;
    const identity = w.graph && identitiesOf(verdict.merged!);
    this.restart();
    if (this.kind === "array") {
      const write: Write = (_, p) => this.writeItems(p, verdict.merged!);
      return yield w.graph
        ? () => w.graph!.list(at, value, depth, identity!, write)
        : this.writeItems.bind(this, at, verdict.merged!);
    }
    const reference = w.graph?.refer(at, value, identity!);
    if (reference) return reference;
    if (w.graph) return w.close(at, yield* this.writeMembers(w.graph.identify(at, value, identity!), verdict));
    enter(w, value, at);
    const end = w.close(at, yield* this.writeMembers(at, verdict));
    w.ancestors.pop();
    return end;
  }

  protected inner(p: number, value: unknown, group: Group<JsonVariant>): JsonWriteSite {
    return new JsonWriteSite(this.io, p, value, this.depth + 1, group, "json");
  }

  protected writeName(p: number, name: string): number {
    return writeName(this.io, p, name);
  }

  protected openList(p: number): number {
    return this.io.byte(p, OPEN_BRACKET);
  }

  protected beforeItem(p: number): number {
    return writeComma(this.io, p);
  }

  protected closeList(_: number, p: number): number {
    return this.io.byte(p, CLOSE_BRACKET);
  }
}
