import type { JsonSettings, XmlSettings } from "../../runtime/api/settings.js";
import { dateFormatProblem } from "../../runtime/scalars/date-formats.js";
import { settingProblem } from "../../runtime/settings/resolve.js";
import { BACKENDS } from "../formats/index.js";
import { type Diagnostic, diagnosticOf } from "../model/diagnostics.js";
import type { Format } from "../model/format.js";

export interface WireformOptions {
  /** Settings for every call. They are written into the generated code, so they must be plain data. */
  defaults?: (JsonSettings & XmlSettings) | undefined;
}

export function defaultsFor({ defaults = {} }: WireformOptions, format: Format): Record<string, unknown> {
  const others = BACKENDS.flatMap(({ settings }) => settings).filter((name) => !format.settings.includes(name));
  return Object.fromEntries(
    Object.entries(defaults).filter(([name, value]) => value !== undefined && !others.includes(name)),
  );
}

export function checkDefaults({ defaults = {} }: WireformOptions): Diagnostic[] {
  return Object.entries(defaults).flatMap(([name, value]) => {
    const isData = typeof value !== "function" && name !== "variants";
    const problem =
      settingProblem(name, value) ??
      formatProblem(name, value) ??
      (isData ? undefined : `${name} can be given this way only in a call or a codec`);
    return problem ? [diagnosticOf({ kind: "badSetting", message: `${problem}.` }, "defaults")] : [];
  });
}

function formatProblem(name: string, value: unknown): string | undefined {
  const problem = name === "dateFormat" && typeof value === "string" ? dateFormatProblem(value) : undefined;
  return problem && `The setting dateFormat ${problem}`;
}
