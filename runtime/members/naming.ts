import type { NamingPolicy } from "../api/settings.js";

export const NAMING_POLICIES: readonly NamingPolicy[] = [
  "snake_case",
  "camelCase",
  "PascalCase",
  "kebab-case",
  "SCREAMING_SNAKE_CASE",
  "JsonNamingPolicy.CamelCase",
  "JsonNamingPolicy.SnakeCaseLower",
  "JsonNamingPolicy.SnakeCaseUpper",
  "JsonNamingPolicy.KebabCaseLower",
  "JsonNamingPolicy.KebabCaseUpper",
];

let patterns: Map<string, RegExp> | undefined;

/** A pattern that is compiled at its first use. As literals, these would add milliseconds to every start. */
function pattern({ raw }: TemplateStringsArray): RegExp {
  const source = raw[0]!;
  if (!(patterns ??= new Map()).has(source)) patterns.set(source, RegExp(source, "gu"));
  return patterns.get(source)!;
}

/** `userID` and `HTMLBody` give `user_id` and `html_body`. Leading and trailing `_` and `$` stay. */
export function applyPolicy(policy: NamingPolicy, name: string): string {
  if (policy.startsWith("JsonNamingPolicy.")) return applyDotNetPolicy(policy, name);
  const [, lead, core, trail] = /^([_$]*)(.*?)([_$]*)$/s.exec(name) as unknown as [string, string, string, string];
  // A word is a run of capitals that leaves the next word its first letter, or one capital and what follows.
  const words = core.match(pattern`\p{Lu}+(?!\p{Ll})[^\p{L}_\s-]*|\p{Lu}?[^\p{Lu}_\s-]+`) ?? [];
  const lower = words.map((word) => word.toLowerCase());
  // As in .NET, a name that is already in mixed case keeps its acronyms: userID gives UserID.
  const cased = core.match(pattern`\p{Ll}`) ? words : lower;
  const capitalised = cased.map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  const spelled =
    policy === "PascalCase"
      ? capitalised.join("")
      : policy === "camelCase"
        ? (lower[0] ?? "") + capitalised.slice(1).join("")
        : lower.join(policy === "kebab-case" ? "-" : "_");
  return lead + (policy === "SCREAMING_SNAKE_CASE" ? spelled.toUpperCase() : spelled) + trail;
}

function applyDotNetPolicy(policy: string, name: string): string {
  // The first capital, and those after it that stand before a capital, a space or the end.
  if (policy.endsWith("CamelCase"))
    return name.replace(pattern`^\p{Lu}(?:\p{Lu}(?=[\p{Lu} ]|$))*`, (capitals) => recased(capitals, false));
  // A run of spaces is a gap too. Any other sign, such as `_`, stays and takes no separator.
  const gaps = pattern`(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=[\p{Lu}\p{Ll}\p{Nd}])\p{Zs}+(?=[\p{Lu}\p{Ll}\p{Nd}])`;
  const separated = name.replace(gaps, policy.includes("Snake") ? "_" : "-").replace(pattern`\p{Zs}`, "");
  return recased(separated, policy.endsWith("Upper"));
}

/** .NET maps one letter to one letter, whatever stands beside it, so `ß` and `İ` stay. So does Turkish `ı`. */
function recased(text: string, isUpper: boolean): string {
  return text.replace(isUpper ? pattern`\p{Ll}` : pattern`\p{Lu}`, (letter) => {
    const other = isUpper ? letter.toUpperCase() : letter.toLowerCase();
    return other.length === 1 && letter !== "ı" ? other : letter;
  });
}
