import type { Call } from "../model/call.js";
import type { Format } from "../model/format.js";
import type { Code } from "./code.js";
import type { Emitter } from "./emitter.js";

/** All that the transformer knows of one format. */
export interface Backend extends Format {
  /** The name under which generated code imports the format's runtime. */
  runtimeAlias: string;
  /** The entry points `wireform/runtime/FORMAT-PART`, each with the names that it exports, between spaces. */
  runtimeParts?: Record<string, string>;
  /** Whether its functions can have a naming policy's names as constants. */
  compilesNaming?: boolean;
  /** Ends the names of its generated functions and tables. */
  nameSuffix: string;
  /** Generates the function that takes a call's place, and gives its name. */
  emitCall(emitter: Emitter, call: Call): Code;
}
