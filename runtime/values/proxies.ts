import { TUNED } from "../bytes/build.js";

interface Host {
  process?: { getBuiltinModule?(name: string): { types?: { isProxy?: (value: unknown) => boolean } } | undefined };
}

/** Looked up on first use, as it loads a module of Node's. Null where there is none. */
let isProxy: ((value: unknown) => boolean) | null | undefined;

/** Whether a plain object is known to have no members but those that it lists. A proxy can, and only Node can spot one. */
export function listsAllMembers(value: object): boolean {
  if (isProxy === undefined)
    isProxy = (TUNED && (globalThis as Host).process?.getBuiltinModule?.("util")?.types?.isProxy) || null;
  return isProxy !== null && !isProxy(value);
}
