import { keyedRules } from "../../generate/keyed/rules.js";
import type { Call } from "../../model/call.js";
import type { Problem } from "../../model/diagnostics.js";
import { TEXT_SETTINGS } from "../../model/format.js";
import type { WireType } from "../../model/types.js";
import { MSGPACK_KINDS } from "./kinds.js";

/** The options that mean something only in text, by the kind of type that they make, and the tags that take them. */
const TEXT_OPTIONS: Partial<Record<WireType["kind"], [option: string, tags: string]>> = {
  textList: ["as=list", "@xml"],
  jsonText: ["as=jsonText", "@json"],
  raw: ["as=raw", "@json"],
  inline: ["inline", "@json or @xml"],
};

export function msgpackRules(type: WireType): Problem[] {
  const isContract = type.kind === "object" && type.dataContract;
  const [option, tags] = isContract ? ["dataContract", "@json or @xml"] : (TEXT_OPTIONS[type.kind] ?? []);
  if (!option) return keyedRules(type, MSGPACK_KINDS);
  return [{ kind: "notInFormat", message: `${option} has no meaning in MessagePack. Write it after ${tags}.` }];
}

export function msgpackCallRules({ settings = [], references }: Call): Problem[] {
  const refused = [
    ...settings.filter((name) => TEXT_SETTINGS.includes(name)),
    ...(references === "preserve" ? ['references: "preserve"'] : []),
  ];
  return refused.map((name) => ({
    kind: "notInFormat",
    message: `The setting ${name} has no meaning in MessagePack. Leave it out.`,
  }));
}
