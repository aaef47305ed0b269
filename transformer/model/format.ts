import type { Call } from "./call.js";
import type { Problem } from "./diagnostics.js";
import type { OptionName } from "./options.js";
import type { WireType } from "./types.js";

/** The settings that only a format of text has. */
export const TEXT_SETTINGS = ["indent", "newline", "indentDepth", "encoding", "dateFormat"];

/** What the steps before code generation need to know of a format. */
export interface Format {
  /** The name of its object in `wireform`, of its tag and of its runtime. */
  name: string;
  /** With its article, for messages: "an XML". */
  title: string;
  /** The tag options that only this format has, which must follow its own tag. */
  options: readonly OptionName[];
  /** The settings that this format has, besides those of every format. */
  settings: readonly string[];
  /** Set if programs were built before its tag meant anything. A fault in the tag stops only this format's calls. */
  hasLateTag?: boolean;
  forms: Forms;
  /** What is wrong with a type in this format. The types inside it are checked on their own. */
  rules(type: WireType): Problem[];
  /** What is wrong with a call as a whole. */
  callRules?(call: Call): Problem[];
  /** The names of the types that Wireform exports for this format. To any other, they are ordinary types. */
  natives?: readonly string[];
}

/** The wire forms that differ from format to format. */
export interface Forms {
  /**
   * An entry of a dictionary whose keys are no names: `[key, value]` in a list, an object with those two members in a
   * list, or an entry like any other in a format whose maps take any key.
   */
  entry: "tuple" | "object" | "map";
  /** Whether it can hold JSON as it is spelled. */
  hasRawJson: boolean;
  /** Whether years outside 0 to 9999 are spelled as in XML Schema, and not as in ISO 8601. */
  hasXsdYears: boolean;
  /** What stands between the names of flags. */
  flagSeparator: string;
  /** In one of .NET's data contracts. */
  dataContract: { bytes: "base64" | "numbers"; date: "iso" | "msDate"; enum: "value" | "name" };
}
