import { TUNED } from "./build.js";

interface Host {
  process?: { versions?: { bun?: string; node?: string; v8?: string } };
}

function versionOf(engine: "bun" | "v8"): number {
  return parseFloat((globalThis as Host).process?.versions?.[engine] ?? "");
}

export const IS_BUN: boolean = TUNED && /* @__PURE__ */ versionOf("bun") > 0;

/** Whether `JSON.stringify` beats JavaScript: in browsers, Bun, and Node from V8 13.8 on. */
export const BUILT_IN_IS_FAST: boolean = !TUNED || IS_BUN || !(/* @__PURE__ */ versionOf("v8") < 13.8);

function hasFastDecoder(): boolean {
  const [major = 0, minor = 0] = ((globalThis as Host).process?.versions?.node ?? "").split(".").map(Number);
  return IS_BUN || major > 25 || (major === 25 && minor >= 5) || (major === 24 && minor >= 14);
}

/** Whether a Buffer's UTF-8 decoder beats JavaScript. In Node it is six times faster from 24.14 and 25.5 on. */
export const DECODER_IS_FAST: boolean = TUNED && /* @__PURE__ */ hasFastDecoder();
