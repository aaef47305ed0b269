import { type Codec, json } from "wireform";
import { Acronyms, Oddities } from "../models/names.js";
import type { Case } from "./case.js";

export const POLICIES = ["CamelCase", "SnakeCaseLower", "SnakeCaseUpper", "KebabCaseLower", "KebabCaseUpper"] as const;

/** Wireform's own policies, by their nearest in System.Text.Json. */
export const NEAREST = [
  ["CamelCase", "camelCase"],
  ["SnakeCaseLower", "snake_case"],
  ["SnakeCaseUpper", "SCREAMING_SNAKE_CASE"],
  ["KebabCaseLower", "kebab-case"],
] as const;

/** Each member holds the length of its name. */
function of<T extends object>(policy: string, instance: T, codec: Codec<T>): Case {
  const value = Object.assign(instance, Object.fromEntries(Object.keys(instance).map((name) => [name, name.length])));
  return { serializer: `SystemTextJson-${policy}`, model: `Names.${instance.constructor.name}`, value, codec };
}

export const namesCases: Case[] = [
  ...NEAREST.map(([policy, naming]) => of(policy, new Acronyms(), json.codec<Acronyms>({ naming }))),
  ...POLICIES.map((policy) =>
    of(policy, new Oddities(), json.codec<Oddities>({ naming: `JsonNamingPolicy.${policy}` })),
  ),
  of("Web", new Acronyms(), json.codec<Acronyms>({ naming: "camelCase" })),
  of("Web", new Oddities(), json.codec<Oddities>({ ignoreCase: true })),
];
