import { WireError } from "../api/error.js";
import type { Settings } from "../api/settings.js";
import { show } from "../errors/fault.js";
import { NAMING_POLICIES } from "../members/naming.js";
import { NO_SETTINGS, type Setup } from "./setup.js";

type Test = (value: unknown) => boolean;

/** What a setting takes, in words, and the test for it. */
type Rule = [expected: string, test: Test];

const isString: Test = (value) => typeof value === "string";
const areStrings: Test = (value) => Array.isArray(value) && value.every(isString);
const isFunction: Test = (value) => typeof value === "function";
const isCount: Test = (value) => typeof value === "number" && value >= 0;

function oneOf(...values: unknown[]): Rule {
  return [values.map(show).join(" or "), (value) => values.includes(value)];
}

function orFunction([expected, test]: Rule): Rule {
  return [`${expected} or a function`, (value) => test(value) || isFunction(value)];
}

function makeRules(): Map<string, Rule> {
  const flag = oneOf(true, false);
  const count: Rule = ["a number from 0 up", isCount];
  const text: Rule = ["a string", isString];
  return new Map(
    Object.entries<Rule>({
      naming: orFunction(oneOf(...NAMING_POLICIES)),
      indent: [
        "a count or white space",
        (value) => (isString(value) ? /^[ \t]*$/.test(value as string) : isCount(value)),
      ],
      newline: oneOf("\n", "\r\n"),
      indentDepth: count,
      inlineArrays: flag,
      width: count,
      wrap: flag,
      align: flag,
      inlineSpaces: flag,
      braces: oneOf("sameLine", "nextLine"),
      escape: oneOf("minimal", "html", "ascii"),
      omitNull: flag,
      omitDefault: flag,
      nonFinite: oneOf("error", "null", "string"),
      view: ["a string or a list of them", (value) => isString(value) || areStrings(value)],
      unknownMembers: orFunction(oneOf("skip", "reject")),
      errors: oneOf("first", "all"),
      onInvalidItem: ["a function", isFunction],
      duplicates: oneOf("last", "reject"),
      ignoreCase: flag,
      coerce: flag,
      dateFormat: text,
      largeIntegers: oneOf("error", "round"),
      relaxed: flag,
      encoding: text,
      envelope: ["a list of names", areStrings],
      framing: oneOf("array", "lines"),
      references: oneOf("error", "ignore", "preserve"),
      jsonNet: flag,
      variants: ["a list of codecs", Array.isArray],
      pooled: flag,
      maxDepth: count,
      maxBytes: count,
      direction: oneOf("read", "write"),
      target: oneOf("draft-2020-12", "draft-07", "openapi-3.0"),
      refPrefix: text,
      root: text,
      namespaces: [
        "prefixes with URIs",
        (value) => Object(value) === value && areStrings(Object.values(value as object)),
      ],
      declaration: flag,
      prolog: text,
    }),
  );
}

let rules: Map<string, Rule> | undefined;

/** Says what is wrong with one setting, if anything is. */
export function settingProblem(name: string, value: unknown): string | undefined {
  const rule = (rules ??= makeRules()).get(name);
  if (!rule) return `There is no setting ${show(name)}`;
  return value === undefined || rule[1](value) ? undefined : `The setting ${name} takes ${rule[0]}, not ${show(value)}`;
}

export function resolve<S extends Settings>(setup: Setup<S>, settings: S | undefined): S {
  const defaults = setup.defaults;
  if (!settings) return defaults ?? (NO_SETTINGS as S);
  const merged = defaults ? { ...defaults } : settings;
  for (const name in settings) {
    const value = settings[name];
    const problem = settingProblem(name, value);
    if (problem) throw new WireError("setup", problem);
    if (defaults && value !== undefined) merged[name] = value;
  }
  const references = settings.references;
  if (references && references !== (setup.references ?? "error")) {
    throw new WireError("setup", `Write references: "${references}" as a literal, in the call or in json.codec()`);
  }
  if (merged.onInvalidItem && setup.references === "preserve")
    throw new WireError("setup", 'onInvalidItem cannot go with references: "preserve": a $ref may lead into any item');
  return merged;
}
