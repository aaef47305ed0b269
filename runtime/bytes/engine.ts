import { TUNED } from "./build.js";

interface Host {
  process?: { versions?: { bun?: string; v8?: string } };
}

function versionOf(engine: "bun" | "v8"): number {
  return parseFloat((globalThis as Host).process?.versions?.[engine] ?? "");
}

export const IS_BUN: boolean = TUNED && /* @__PURE__ */ versionOf("bun") > 0;

/** Whether `JSON.stringify`, and a Buffer's decoder, beat JavaScript: in browsers, Bun, and Node from V8 13.8 on. */
export const BUILT_IN_IS_FAST: boolean = !TUNED || IS_BUN || !(/* @__PURE__ */ versionOf("v8") < 13.8);
