import type { PatchOperation, WireInput } from "../../api/codec.js";
import { WireError } from "../../api/error.js";
import type { JsonSettings } from "../../api/settings.js";
import { Fault, threw, tooDeep } from "../../errors/fault.js";
import { soleError } from "../../errors/report.js";
import { placeAfter } from "../../keyed/path.js";
import { normalFormOf } from "../../scalars/number-text.js";
import { settingsOf } from "../../settings/setup.js";
import { type Lazy, resultOf } from "../../unions/variant.js";
import { isBytes } from "../../values/built-ins.js";
import { isObject } from "../../values/objects.js";
import { parse } from "../calls/parse.js";
import { stringify } from "../calls/stringify.js";
import { readers } from "../read/document.js";
import { readRaw } from "../read/forms.js";
import type { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { readUnknown } from "../read/unknown.js";
import { OPEN_BRACE } from "../syntax/characters.js";
import { BARE, fromOwnText } from "../values/through-text.js";
import { writeUnknown } from "../write/unknown.js";
import { type Operation, readOperations } from "./parse.js";
import type { Place } from "./place.js";
import { type Slot, standOn, variantsOf } from "./slots.js";
import { absent, Walker } from "./walk.js";

/** The characters of JSON that `copy` may add in all, and that `move` may convert. Each copy can double a value. */
const MAX_COPIED = 4194304;

export function applyPatch<T>(
  setup: ReadSetup,
  root: Lazy<Place>,
  target: T,
  patch: WireInput | readonly PatchOperation[],
  given?: JsonSettings,
): T {
  const all = settingsOf(setup, given);
  // An envelope is around the patch alone, and values are compared and copied whole.
  const settings = { ...all, envelope: [], indent: 0, omitNull: false, omitDefault: false };
  const isText = typeof patch === "string" || isBytes(patch);
  const input = isText ? patch : stringify(setup, writeUnknown, patch, settings);
  const operations = parse(setup, readOperations, input, isText ? all : settings);
  const r = readers.take(setup, settings);
  const patcher = new Patcher(r, resultOf(root), target);
  let index = 0;
  try {
    for (; index < operations.length; index++) patcher.apply(operations[index]!);
    patcher.walker.finish();
    return target;
  } catch (error) {
    patcher.walker.undo();
    const failure = soleError(error, r, (fault) => placeAfter([...patcher.walker.steps], fault));
    if (index < operations.length && failure.code !== "setup")
      failure.message = `operation ${index}: ${failure.message}`.slice(0, 400);
    throw failure;
  } finally {
    readers.giveBack(r);
  }
}

class Patcher {
  readonly walker: Walker;
  private copied = 0;

  constructor(
    private readonly r: JsonReader,
    private readonly root: Place,
    private readonly target: unknown,
  ) {
    this.walker = new Walker(r, root, target);
  }

  apply({ op, path, from, value }: Operation): void {
    this.walker.steps = [];
    if (Math.max(path.length, from.length) > this.r.maxDepth) throw tooDeep(this.r.maxDepth, 0);
    if (op === "add" || op === "replace") return this.put(path, op === "add", () => value);
    if (op === "remove") return this.remove(path);
    const source = this.get(op === "test" ? path : from);
    if (op === "test") return this.test(source, value);
    if (op === "move" && from.every((step, i) => step === path[i])) {
      if (from.length < path.length) throw new Fault("cycle", "a value cannot be moved into itself", 0);
      return;
    }
    if (op === "move") this.remove(from);
    this.put(path, true, () => this.copyOf(source), op === "move" ? source : undefined);
  }

  private get(path: string[]): Pick<Slot, "place" | "value"> {
    let found = { place: this.root, value: this.target };
    if (path.length > 0) this.walker.visit(path, true, (slot) => void (found = slot));
    if (found.value === undefined) throw absent();
    return found;
  }

  private remove(path: string[]): void {
    if (path.length === 0) throw new Fault("type", "the target itself cannot be removed", 0);
    this.walker.visit(path, false, (slot) => {
      if (slot.value === undefined && !slot.isSecret) throw absent();
      return slot.remove();
    });
  }

  /** A value that is `moved` to a place of its own type stays the same object. */
  private put(path: string[], adds: boolean, text: () => string, moved?: Pick<Slot, "place" | "value">): void {
    if (path.length === 0) return this.replaceRoot(text());
    this.walker.visit(path, false, (slot) => {
      if (!adds && slot.value === undefined && !slot.isSecret) throw absent();
      const value = moved && moved.place.read === slot.place.read ? moved.value : this.read(slot.place.read!, text());
      return adds && slot.insert ? slot.insert(value) : slot.set(value);
    });
  }

  private read<T>(read: Read<T>, text: string): T {
    const { r, walker } = this;
    return fromOwnText(
      r.setup,
      read,
      text,
      { ...r.settings, maxDepth: r.maxDepth - walker.steps.length },
      walker.steps,
    );
  }

  private write({ place, value }: Pick<Slot, "place" | "value">): string {
    return stringify(this.r.setup, place.write!, value, this.r.settings);
  }

  private copyOf(source: Pick<Slot, "place" | "value">): string {
    const text = this.write(source);
    if ((this.copied += text.length) > MAX_COPIED)
      throw new Fault("limit", `a patch may copy ${MAX_COPIED} characters at most`, 0);
    return text;
  }

  private test(source: Pick<Slot, "place" | "value">, expected: string): void {
    const actual = this.write(source);
    const dataOf = (text: string): unknown => fromOwnText(BARE, readUnknown, text, { maxDepth: this.r.maxDepth });
    const isNumber = (text: string): boolean => /^[-\d]/.test(text);
    const isSame =
      isNumber(actual) && isNumber(expected)
        ? normalFormOf(0, actual) === normalFormOf(0, expected)
        : isEqual(dataOf(actual), dataOf(expected));
    if (!isSame && !this.isOtherSpelling(source.place, expected, actual))
      throw new Fault("range", "the test has failed: the value here is another", 0);
  }

  /** A date, for one, has many. */
  private isOtherSpelling(place: Place, expected: string, actual: string): boolean {
    if (expected[0] !== '"' || actual[0] !== '"' || !place.read) return false;
    try {
      return this.write({ place, value: this.read(place.read, expected) }) === actual;
    } catch (error) {
      if (error instanceof WireError) return false;
      throw threw(error, 0);
    }
  }

  /** The target has to stay the same object, so its members or items are replaced one by one. */
  private replaceRoot(text: string): void {
    this.walker.steps = [];
    const old = this.write({ place: this.root, value: this.target });
    if (old[0] !== text[0] || !/^[[{]/.test(text))
      throw new Fault("type", `the target cannot become another kind of value in place`, 0);
    const [before, after] = [old, text].map((each) =>
      fromOwnText(BARE, partsOf, each, { maxDepth: this.r.maxDepth }),
    ) as [Map<string, string>, Map<string, string>];
    const isList = text[0] === "[";
    const { r, root, target } = this;
    const places = root.inside?.kind === "union" ? variantsOf(r, root.inside, target) : [root];
    // As in reading, a `readOnly` member may be given or left out, and stays as it is.
    for (const name of before.keys())
      if (places.some((place) => standOn(r, place, name) === "bars")) after.set(name, before.get(name)!);
    for (const name of [...before.keys()].reverse()) if (!after.has(name)) this.remove([name]);
    for (const [name, value] of after)
      if (before.get(name) !== value) this.put([name], !isList || !before.has(name), () => value);
  }
}

/** The text of each member or item. */
function partsOf(r: JsonReader, start: number, depth: number): Map<string, string> {
  const parts = new Map<string, string>();
  if (r.bytes[start] === OPEN_BRACE) r.entries(start, depth, (name, p) => parts.set(name, readRaw(r, p, depth + 1)));
  else
    for (let p = r.firstItem(start, depth); p >= 0; p = r.nextItem())
      parts.set(String(parts.size), readRaw(r, p, depth + 1));
  return parts;
}

function isEqual(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  if (!isObject(a) || !isObject(b)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && isEqual(a[key], b[key]));
}
