import { fileURLToPath } from "node:url";
import type { Codec } from "wireform";

/** One value, as a serializer of the peer's and a codec see it. */
export interface Case {
  /** As peer/Serializers.cs names it. */
  serializer: string;
  /** The peer's method that makes the same value. */
  model: string;
  codec: Codec<unknown>;
  value: unknown;
}

export function make<T extends object>(instance: T, fields: Partial<T>): T {
  return Object.assign(instance, fields);
}

/** Where the document that `writer` makes of a model is kept. */
export function recording(writer: "dotnet" | "wireform", serializer: string, model: string): string {
  const extension = /Json|Asmx/.test(serializer) ? "json" : "xml";
  return fileURLToPath(new URL(`../recorded/${serializer}/${model}.${writer}.${extension}`, import.meta.url));
}

export const KEY = "0f8fad5b-d9cb-469f-a165-70867728950e";
export const landing = () => new Date("1969-07-20T20:17:40.123Z");
export const anniversary = () => new Date("2019-07-20T20:17:40.123Z");
/** The peer's has seven decimals. */
export const leapDay = () => new Date("2024-02-29T01:02:03.123Z");
