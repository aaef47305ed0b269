import { TUNED } from "../../bytes/build.js";
import type { Position } from "../../bytes/position.js";
import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import { refuse } from "../../io/input.js";
import { END, READ_ONLY, type Shape, SKIPPED, UNKNOWN } from "../../members/names.js";
import { JsonScanner } from "../scan/scanner.js";
import { OPEN_BRACE } from "../syntax/characters.js";
import { Keys } from "../syntax/keys.js";
import type { Natives } from "../syntax/natives.js";
import type { ReadGraph } from "./graph.js";
import { isCountedId, refuseMisfit } from "./json-net.js";
import { memberByGaps } from "./member-by-gaps.js";
import type { Read, ReadSetup } from "./setup.js";

/** Matches objects to shapes. */
export class JsonReader extends JsonScanner {
  declare setup: ReadSetup;
  /** The name of the member for which `member` gave UNKNOWN. */
  name = "";
  /** Set under `references: "preserve"`. */
  graph: ReadGraph | undefined = undefined;
  /** Under `relaxed`: the input as it was given, and the offsets of the bytes that were added to make it strict. */
  original: { bytes: Uint8Array; added: number[]; positionOf(at: number): Position } | undefined = undefined;
  /** Set under `fromValue`. */
  natives: Natives | undefined = undefined;

  override release(): void {
    super.release();
    this.name = "";
    this.skipRemembering = this.graph = this.original = this.natives = undefined;
  }

  keys(shape: Shape<Keys>): Keys {
    return shape.dialect === this.dialect ? shape.table! : shape.switchTo(this.dialect, Keys);
  }

  /**
   * Finds the next member to read, passing over the others, and leaves `pos` at its value.
   * `previous` is the member that ended at `p`, or END just after the opening brace.
   */
  member(keys: Keys, p: number, previous: number, depth: number): number {
    if (TUNED && this.seen === undefined) return memberByGaps(this, keys, p, previous, depth);
    if (!TUNED && this.setup.byGaps && !this.seen) return this.setup.byGaps(this, keys, p, previous, depth);
    for (let first = previous === END; ; first = false) {
      const index = this.memberByName(keys, p, first, depth);
      if (index >= UNKNOWN) return index;
      if (index === SKIPPED) this.loss++;
      p = this.skip(this.pos, depth + 1);
    }
  }

  /** One step of `member`. */
  memberByName(keys: Keys, p: number, first: boolean, depth: number): number {
    const at = this.nextName(p, first);
    if (at < 0) return END;
    const name = (this.name = this.memberName(at));
    const index = keys.find(name);
    this.seen?.note(index < 0 ? name : index, first, depth, at, name);
    this.pos = p = this.afterColon(this.pos);
    if (index >= 0 || index === READ_ONLY) return index;
    if ((index === UNKNOWN && this.isMetadata(name, p)) || keys.shape.others === "pass") return SKIPPED;
    if (index === UNKNOWN && keys.shape.others === "take") return UNKNOWN;
    if (index === UNKNOWN) refuseMisfit(this, keys, name, at, depth);
    if (this.watchesUnknown) refuse(this, this.setup.reports!.unknownMember(keys.shape.type, name, at, name));
    return SKIPPED;
  }

  /**
   * Whether an undeclared member is no data: one of Json.NET's that the settings pass over, or one that an instance
   * hides. Passing over a reference would lose an object.
   */
  isMetadata(name: string, p: number): boolean {
    if (this.natives?.hidden.has(p)) return true;
    if (name.charCodeAt(0) !== 36) return false;
    const { jsonNet } = this.settings;
    if (name === "$values" && (jsonNet || this.graph)) throw new Fault("type", "expected an object, found a list", p);
    if (name === "$ref" && (this.graph || isCountedId(this, p))) {
      throw new Fault(
        "reference",
        advice('$ref is read only under references: "preserve", and as a sole member', "$ref is not accepted here"),
        p,
      );
    }
    return name === "$type" ? jsonNet === true : name === "$id" && (jsonNet === true || this.graph !== undefined);
  }

  /** The fault for a member that the object at `start` lacks. */
  missing(keys: Keys, index: number, start: number, depth: number): Fault {
    return keys.missing(index, start, () => {
      const present: string[] = [];
      if (this.view.getUint8(start) !== OPEN_BRACE) return present;
      this.entries(start, depth, (name, p) => {
        present.push(name);
        this.pos = this.skip(p, depth + 1);
      });
      return present;
    });
  }
}

/** Reads a list that does not start with `[`, which only Json.NET's wrapper does. */
export function wrappedList(r: JsonReader, p: number, depth: number, read: Read): unknown {
  const list = r.view.getUint8(p) === OPEN_BRACE ? r.setup.unwrapValues?.(r, p, depth, read) : undefined;
  if (list === undefined) throw r.mismatch(p, "a list");
  return list;
}
