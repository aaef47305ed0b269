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

// A word is a run of capitals that leaves the next word its first letter, or one capital and what follows.
const WORDS = /\p{Lu}+(?!\p{Ll})[^\p{L}_\s-]*|\p{Lu}?[^\p{Lu}_\s-]+/gu;

/** `userID` and `HTMLBody` give `user_id` and `html_body`. Leading and trailing `_` and `$` stay. */
export function applyPolicy(policy: NamingPolicy, name: string): string {
  if (policy.startsWith("JsonNamingPolicy.")) return applyDotNetPolicy(policy, name);
  const [, lead, core, trail] = /^([_$]*)(.*?)([_$]*)$/s.exec(name) as unknown as [string, string, string, string];
  const words = core.match(WORDS) ?? [];
  const lower = words.map((word) => word.toLowerCase());
  // As in .NET, a name that is already in mixed case keeps its acronyms: userID gives UserID.
  const cased = /\p{Ll}/u.test(core) ? words : lower;
  const capitalised = cased.map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  const spelled =
    policy === "PascalCase"
      ? capitalised.join("")
      : policy === "camelCase"
        ? (lower[0] ?? "") + capitalised.slice(1).join("")
        : lower.join(policy === "kebab-case" ? "-" : "_");
  return lead + (policy === "SCREAMING_SNAKE_CASE" ? spelled.toUpperCase() : spelled) + trail;
}

// The first capital, and those after it that stand before a capital, a space or the end.
const LEADING_CAPITALS = /^\p{Lu}(?:\p{Lu}(?=[\p{Lu} ]|$))*/u;
// A run of spaces is a gap too. Any other sign, such as `_`, stays and takes no separator.
const GAPS =
  /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=[\p{Lu}\p{Ll}\p{Nd}])\p{Zs}+(?=[\p{Lu}\p{Ll}\p{Nd}])/gu;

function applyDotNetPolicy(policy: string, name: string): string {
  if (policy.endsWith("CamelCase")) return name.replace(LEADING_CAPITALS, (capitals) => recased(capitals, false));
  const separated = name.replace(GAPS, policy.includes("Snake") ? "_" : "-").replace(/\p{Zs}/gu, "");
  return recased(separated, policy.endsWith("Upper"));
}

/** .NET maps one letter to one letter, whatever stands beside it, so `ß` and `İ` stay. So does Turkish `ı`. */
function recased(text: string, isUpper: boolean): string {
  return text.replace(isUpper ? /\p{Ll}/gu : /\p{Lu}/gu, (letter) => {
    const other = isUpper ? letter.toUpperCase() : letter.toLowerCase();
    return other.length === 1 && letter !== "ı" ? other : letter;
  });
}
