import { MISMATCH, VERSION } from "../../runtime/settings/version.js";
import { APIS, type Call, takesAnySetting } from "../model/call.js";
import type { Direction } from "../model/layout.js";
import { withoutNull } from "../model/queries.js";
import { type Code, dot, js, type Part } from "./code.js";
import type { Emitter } from "./emitter.js";
import { concealerFor } from "./secrets.js";

/** An optional part of the runtime. It is linked if the call may be given one of its `settings`, or always if it has none. */
export interface Feature {
  name: string;
  side?: Direction;
  settings?: string[] | undefined;
}

/** Those of every format. */
export const COMMON_FEATURES: Feature[] = [
  { name: "dialect", settings: ["naming", "view", "ignoreCase"] },
  { name: "dateFormats", settings: ["dateFormat", "coerce"] },
  { name: "Seen", side: "read", settings: ["duplicates"] },
  { name: "reports", side: "read", settings: ["errors", "onInvalidItem", "unknownMembers"] },
];

/** The runtime's `Setup` for a call. Calls with equal `key`s share it. */
export function setupFor(emitter: Emitter, call: Call, features: Feature[]): { setup: Code; key: string } {
  const envelope = call.api.endsWith("Stream") ? undefined : (call.type.envelope ?? withoutNull(call.type).envelope);
  const defaults = { ...call.defaults, ...(envelope && { envelope }) } as Record<string, Part>;
  const given = takesAnySetting(call.api) ? undefined : call.settings && [...call.settings, ...Object.keys(defaults)];
  const sides: readonly Direction[] = APIS[call.api];
  const linked = features
    .filter(
      ({ side, settings }) =>
        (!side || sides.includes(side)) && (!settings || !given || settings.some((name) => given.includes(name))),
    )
    .map(({ name }) => name);
  if (given?.length !== 0) linked.push("resolve");
  if (call.takesBytes) linked.push("decode");
  const fields = js`${{
    version: VERSION,
    defaults: Object.keys(defaults).length > 0 ? defaults : undefined,
    references: call.references === "error" ? undefined : call.references,
    conceal: sides.includes("read") && call.api !== "schema" ? concealerFor(emitter, call) : undefined,
    ...Object.fromEntries(linked.map((name) => [name, dot(emitter.wf, name)])),
  }}`;
  const { module, backend, wf } = emitter;
  // A newer runtime checks `version`. One that is older than that field cannot, so the code checks too.
  const checkVersion = (): Code =>
    js`if (${wf}.VERSION !== ${VERSION}) throw new ${module.publicInterface()}.WireError("setup", ${MISMATCH});`;
  return {
    setup: module.constant(
      "setup",
      `${backend.name} ${fields.text}`,
      `${backend.name}Setup`,
      () => fields,
      checkVersion,
    ),
    key: fields.text,
  };
}

export function graphFeatures({ references }: Call): Feature[] {
  if (references !== "preserve") return [];
  return [
    { name: "ReadGraph", side: "read" },
    { name: "WriteGraph", side: "write" },
  ];
}
