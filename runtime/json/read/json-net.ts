import { advice } from "../../errors/advice.js";
import { Fault, misfit, show } from "../../errors/fault.js";
import { rememberEnds } from "../../keyed/ends.js";
import type { Literal } from "../../values/choices.js";
import { OPEN_BRACKET, QUOTE } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import type { JsonReader } from "./reader.js";
import type { Read } from "./setup.js";

/** The offsets of the values of the `$` members that an object starts with. The scan stops at `$values`. */
export function leadingMetadata(r: JsonReader, start: number, depth: number): Map<string, number> {
  const found = new Map<string, number>();
  rememberEnds(r);
  for (let p = r.nextName(start + 1, true); p >= 0 && r.bytes[p + 1] === 36;) {
    const name = r.memberName(p);
    found.set(name, (p = r.afterColon(r.pos)));
    if (name === "$values") break;
    p = r.nextName(r.skip(p, depth + 1), false);
  }
  return found;
}

/** Reads `{"$id":"1","$type":"…","$values":[…]}` as its list. Gives nothing for another object. */
export function unwrapValues(r: JsonReader, p: number, depth: number, read: Read): unknown {
  if (!(r.settings.jsonNet || r.graph) || !leadingMetadata(r, p, depth).has("$values")) return undefined;
  let list: unknown;
  r.entries(p, depth, (name, at) => {
    if (name === "$values" && r.bytes[at] === OPEN_BRACKET) list = read(r, at, depth + 1);
    else if ((name === "$id" || name === "$type") && r.bytes[at] === QUOTE) r.pos = r.skip(at, depth + 1);
    else throw new Fault("type", `expected only $id, $type and a list in $values, found ${show(name)}`, at);
  });
  return list;
}

/** Whether the `$ref` whose value is at `p` is .NET's, a number as the sole member, and not JSON Schema's. */
export function isCountedId(r: JsonReader, p: number): boolean {
  return /^"\d+"\s*}/.test(textAt(r, p));
}

function textAt(r: JsonReader, p: number): string {
  return r.utf8(p, Math.min(p + 256, r.end));
}

/**
 * Refuses to skip an undeclared member that shows a .NET document to be in another form than the declared one: that
 * would leave an object full of defaults. `r.pos` is at its value.
 */
export function refuseMisfit(r: JsonReader, keys: Keys, name: string, at: number, depth: number): void {
  if (name === "$values" && r.bytes[r.pos] === OPEN_BRACKET)
    throw new Fault("type", "expected an object, found a list", r.pos);
  if (name === "d" && depth === 1 && /^(\[\s*)?{\s*"__type"/.test(textAt(r, r.pos)))
    throw new Fault(
      "unknown",
      `expected ${keys.shape.type}, found an ASMX reply` + advice('; envelope: ["d"] reads it'),
      at,
    );
  r.setup.refuseWrongCase?.(r, keys, name, at);
}

/** In a data contract, and under `jsonNet`, a member's name in another case is not an unknown member. */
export function refuseWrongCase(r: JsonReader, keys: Keys, name: string, at: number): void {
  if (keys.shape.others !== "check" && !r.settings.jsonNet) return;
  const lower = name.toLowerCase();
  const meant = keys.read.find((each, i) => keys.exists[i] && each.toLowerCase() === lower);
  if (meant !== undefined)
    throw misfit(
      new Fault(
        "unknown",
        `expected ${show(meant)}, found ${show(name)}` + advice("; see naming and ignoreCase"),
        at,
        name,
      ),
    );
}

/** Whether an undeclared name is skipped under any settings, without a look at its value. */
export function isNeverSpecial(keys: Keys, name: string): boolean {
  const lower = name.toLowerCase();
  return name[0] !== "$" && name !== "d" && !keys.read.some((each) => each !== name && each.toLowerCase() === lower);
}

/** The assembly of `string` and `List<T>`: in the .NET Framework, and in today's .NET. */
const CORE_LIBRARIES = [", mscorlib", ", System.Private.CoreLib"];
const CORE_LIBRARY = /, (?:mscorlib|System\.Private\.CoreLib)(?=]|$)/g;

/**
 * The one of `known` that a .NET type name means. An assembly's version, culture and key never count, and the
 * core library goes by either name. With `loose`, the assembly and the namespace may be missing from the known name.
 */
export function matchTypeName(found: unknown, known: readonly unknown[], loose: boolean): Literal | undefined {
  if (typeof found !== "string" || found.length > 2048) return undefined;
  const short = found.replace(/,\s*(?:Version|Culture|PublicKeyToken)=[^,\]]*/g, "");
  const assemblyAt = short.indexOf(",", short.lastIndexOf("]"));
  const bare = assemblyAt < 0 ? short : short.slice(0, assemblyAt);
  const spellings = loose ? [short, bare, bare.split("`")[0]!.split(/[.+]/).at(-1)!] : [short];
  return spellings
    .flatMap((spelling) => [spelling, ...CORE_LIBRARIES.map((name) => spelling.replace(CORE_LIBRARY, name))])
    .find((spelling) => known.includes(spelling));
}
