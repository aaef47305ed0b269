import type { NamingPolicy } from "../api/settings.js";

// A word is a run of capitals that leaves the next word its first letter, or one capital and what follows.
const WORDS = /\p{Lu}+(?!\p{Ll})[^\p{L}_\s-]*|\p{Lu}?[^\p{Lu}_\s-]+/gu;

/** `userID` and `HTMLBody` give `user_id` and `html_body`. Leading and trailing `_` and `$` stay. */
export function applyPolicy(policy: NamingPolicy, name: string): string {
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
