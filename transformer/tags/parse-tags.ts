// Reads @serial, and each format's own tag, from comment text. `tsc` does not parse JSDoc in .ts files.

import { dateFormatProblem } from "../../runtime/scalars/date-formats.js";
import { nearest, type Problem, type ProblemKind, type Source } from "../model/diagnostics.js";
import type { Format } from "../model/format.js";
import type { OptionName, Options } from "../model/options.js";
import { conflict, optionNames, OPTIONS, type OptionSpec, type Target } from "./options.js";

export interface Tags {
  /** By the name of the tag. */
  options: Partial<Record<string, Options>>;
  problems: Problem[];
}

const TARGETS: Record<Target, string> = {
  member: "a member",
  class: "a class",
  interface: "an interface",
  alias: "an alias of an object, list or branded type",
  enum: "an enum",
  enumMember: "an enum member",
  method: "a method",
  staticMethod: "a static method",
  variable: "the constant that holds a converter",
};

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const OPTION = new RegExp(String.raw`([^\s=]+)(?:=((?:${STRING}|\S)*))?`, "y");
const LIST_ITEM = new RegExp(`(${STRING}|[^,]*)(,|$)`, "y");

/** Matches any tag, and captures its name. */
export function tagPattern(formats: readonly Format[]): string {
  return `@(serial|${formats.map(({ name }) => name).join("|")})`;
}

/** What is wrong with these tags is only a warning, if all of them were mere prose to an earlier release. */
export function severityUnder(tags: string[], formats: readonly Format[]): Pick<Problem, "severity" | "errorIn"> {
  const isLate = (tag: string): boolean => formats.some(({ name, hasLateTag }) => name === tag && hasLateTag);
  return tags.every(isLate) ? { severity: "warning", errorIn: tags[0] } : {};
}

/** Adds the tags of one JSDoc comment. `target` is nothing where no tag belongs. */
export function parseComment(
  comment: string,
  at: Source,
  target: Target | undefined,
  formats: readonly Format[],
  tags: Tags,
): void {
  // The comment's own stars become spaces, which keeps every offset.
  const text = comment.slice(0, -2).replace(/^\/\*\*|^[ \t]*\*/gm, (stars) => " ".repeat(stars.length));
  const tagStart = new RegExp(String.raw`(?<=\s)${tagPattern(formats)}(?!\S)`, "g");
  for (let tag = tagStart.exec(text); tag; tag = tagStart.exec(text)) {
    const name = tag[1]!;
    const options = (tags.options[name] ??= {});
    // Options run to the next tag or blank line.
    for (let p = tagStart.lastIndex; ; p = tagStart.lastIndex = OPTION.lastIndex) {
      const gap = /^\s*/.exec(text.slice(p))![0];
      OPTION.lastIndex = p += gap.length;
      const option = /\n\s*\n/.test(gap) || text[p] === "@" ? null : OPTION.exec(text);
      if (!option) break;
      const problem = addOption(options, name, formats, target, option[1]!, option[2]);
      if (problem)
        tags.problems.push({
          kind: problem[0],
          message: problem[1],
          ...severityUnder([name], formats),
          source: { ...at, start: at.start + p, length: option[0].length },
        });
    }
  }
}

type Refusal = [ProblemKind, string];

function addOption(
  options: Options,
  tag: string,
  formats: readonly Format[],
  target: Target | undefined,
  word: string,
  text: string | undefined,
): Refusal | undefined {
  if (!Object.hasOwn(OPTIONS, word)) {
    const valid = Object.entries(OPTIONS).flatMap(([name, { on }]) => (!target || on.includes(target) ? [name] : []));
    const near = nearest(word, valid);
    return [
      "unknownOption",
      `@${tag} has no option "${word}". ${near ? `Did you mean "${near}"?` : "Wireform's docs/tags.md lists the options."}`,
    ];
  }
  const name = word as OptionName;
  const spec = OPTIONS[name];
  if (!target || !spec.on.includes(target)) {
    const places = spec.on.map((place) => TARGETS[place]).join(" or ");
    return [
      "misplacedOption",
      `"${name}" does not apply ${target ? `to ${TARGETS[target]}` : "here"}. Put it on ${places}.`,
    ];
  }
  const owner = formats.find((format) => format.options.includes(name));
  if (owner && tag !== owner.name)
    return ["misplacedOption", `"${name}" is ${owner.title} option. Write it after @${owner.name}.`];
  if (name in options) return ["conflictingOptions", `"${name}" is given twice. Keep one.`];
  const rival = optionNames(options).find((other) => conflict(name, other));
  if (rival) return ["conflictingOptions", `"${name}" and "${rival}" contradict each other. Keep one.`];
  try {
    Object.assign(
      options,
      { [name]: valueOf(spec, text) },
      name === "name" && /^(0|-?[1-9]\d{0,14})$/.test(text!) && { nameIsInteger: true },
    );
  } catch (error) {
    return ["badOptionValue", `"${name}" ${(error as Error).message}`];
  }
  if (options.min !== undefined && options.max !== undefined && options.min > options.max && /^m(in|ax)$/.test(name)) {
    return ["conflictingOptions", `min=${options.min} is above max=${options.max}, so no value could be read.`];
  }
  return undefined;
}

function valueOf(spec: OptionSpec, text: string | undefined): unknown {
  if (!spec.value && text !== undefined) throw new Error("takes no value.");
  if (!spec.value || (spec.value === "optionalText" && text === undefined)) return true;
  if (!text)
    throw new Error(`needs a value${spec.among ? `: one of ${spec.among.join(", ")}` : ', after "=" with no space'}.`);
  if (spec.value === "order" && text === "last") return Infinity;
  if (spec.value === "pair") {
    if (splitList(text).length !== 2) throw new Error(`takes two names with a comma between them, not ${text}.`);
    return splitList(text).map(unquote);
  }
  if (spec.value === "number" || spec.value === "order") {
    if (!/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) || !Number.isFinite(Number(text)))
      throw new Error(`takes a number${spec.value === "order" ? " or last" : ""}, not ${text}.`);
    return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
  }
  const values = (spec.value === "list" ? splitList(text) : [text]).map(unquote);
  const wrong = spec.among && values.find((value) => !spec.among!.includes(value));
  if (wrong !== undefined) {
    const near = nearest(wrong, spec.among!);
    throw new Error(
      `cannot be "${wrong}". ${near ? `Did you mean "${near}"?` : `It takes ${spec.among!.join(", ")}.`}`,
    );
  }
  const formatProblem = spec.value === "dateFormat" && dateFormatProblem(values[0]!);
  if (formatProblem) throw new Error(`${formatProblem}.`);
  if (spec.value === "pattern") {
    try {
      new RegExp(values[0]!, "u");
    } catch (error) {
      throw new Error(`is not a valid pattern: ${(error as Error).message}.`, { cause: error });
    }
  } else if (spec.value !== "list" && !text.startsWith('"') && text.includes(",")) {
    throw new Error("takes one value. Write a value with commas as a JSON string.");
  }
  return spec.value === "list" ? values : values[0];
}

function splitList(text: string): string[] {
  const items: string[] = [];
  LIST_ITEM.lastIndex = 0;
  for (let more = true; more;) {
    const [, item, comma] = LIST_ITEM.exec(text)!;
    if (item === "") throw new Error("has an empty item. Separate items by a comma alone.");
    items.push(item!);
    more = comma === ",";
  }
  return items;
}

function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    throw new Error(`has a value that is not a valid JSON string: ${text}`);
  }
}
