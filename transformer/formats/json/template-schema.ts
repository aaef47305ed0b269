import type { Hole } from "../../../runtime/values/template.js";
import type { TextPattern } from "../../model/types.js";

const HOLES: Record<Exclude<Hole, "upTo">, string> = {
  any: "[^]*",
  character: "[^]",
  number: String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`,
  bigint: String.raw`-?(?:0|[1-9]\d*)`,
  Uppercase: String.raw`\P{Changes_When_Uppercased}*`,
  Lowercase: String.raw`\P{Changes_When_Lowercased}*`,
  Capitalize: String.raw`(?:\P{Changes_When_Uppercased}[^]*)?`,
  Uncapitalize: String.raw`(?:\P{Changes_When_Lowercased}[^]*)?`,
};

/** A template literal type as a schema's `pattern`. */
export function regExpFor({ head, holes }: TextPattern): string {
  const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  const parts = holes.map(
    ([hole, after]) => (hole === "upTo" ? `(?:(?!${escape(after)})[^])*` : HOLES[hole]) + escape(after),
  );
  return `^${escape(head)}${parts.join("")}$`;
}
