import { type Code, identifier, js } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { readerOf } from "../../generate/keyed/read.js";
import type { KeyedBackend } from "../../generate/keyed/syntax.js";
import { hierarchyOf } from "../../generate/keyed/union.js";
import { writerOf } from "../../generate/keyed/write.js";
import { COMMON_FEATURES, type Feature, setupFor } from "../../generate/setup.js";
import { APIS, type Call } from "../../model/call.js";
import { MSGPACK_KINDS } from "./kinds.js";
import { reading } from "./reading.js";
import { msgpackCallRules, msgpackRules } from "./rules.js";
import { writing } from "./writing.js";

const FEATURES: Feature[] = [
  ...COMMON_FEATURES,
  { name: "lenient", side: "read", settings: ["coerce"] },
  { name: "readEnvelope", side: "read", settings: ["envelope"] },
  { name: "writeEnvelope", side: "write", settings: ["envelope"] },
];

export const msgpackBackend: KeyedBackend = {
  name: "msgpack",
  title: "a MessagePack",
  options: [],
  settings: [],
  hasLateTag: true,
  forms: {
    entry: "map",
    hasRawJson: false,
    hasXsdYears: false,
    flagSeparator: ", ",
    dataContract: { bytes: "base64", date: "iso", enum: "value" },
  },
  rules: msgpackRules,
  callRules: msgpackCallRules,
  syntax: { kinds: MSGPACK_KINDS, reading, writing, keepsPositions: true },
  runtimeAlias: "wfm",
  compilesNaming: true,
  nameSuffix: "Msgpack",
  emitCall,
};

/** The function that takes the place of `msgpack.parse` or one of its siblings. */
function emitCall(emitter: Emitter, call: Call): Code {
  const { api, type } = call;
  // Its input is never text, so it has nothing to decode.
  const { setup, key } = setupFor(emitter, { ...call, takesBytes: false }, FEATURES);
  const isRead = APIS[api][0] === "read";
  const parameters = api === "codec" ? js`settings` : isRead ? js`input, settings` : js`value, settings`;
  const functions = (): Code => {
    if (api !== "codec") return isRead ? readerOf(emitter, type) : writerOf(emitter, type);
    return js`${readerOf(emitter, type)}, ${writerOf(emitter, type)}, ${hierarchyOf(emitter, type)}`;
  };
  const body = (): Code => js`return ${emitter.wf}.${identifier(api)}(${setup}, ${functions()}, ${parameters});`;
  return emitter.function(type, api, parameters, body, key);
}
