// `wireform/register`: node --import wireform/register main.ts

import fs from "node:fs";
import Module from "node:module";
import { isSource } from "../cache/transform.js";
import { type Loaded, sourceFor, withSource } from "./node-source.js";
import { reportToWatcher } from "./node-watch.js";

interface Hooks {
  load(url: string, context: unknown, next: (url: string, context: unknown) => Loaded): Loaded;
}

const { registerHooks } = Module as { registerHooks?: (hooks: Hooks) => void };

if (registerHooks) {
  registerHooks({ load: (url, context, next) => withSource(url, next(url, context), reportToWatcher) });
} else {
  // Node 20 runs its hooks in a thread of their own, which cannot reach the watching parent.
  const { port1, port2 } = new MessageChannel();
  port1.on("message", reportToWatcher).unref();
  Module.register("./register-thread.js", { parentURL: import.meta.url, data: port2, transferList: [port2] });
}

// For CommonJS, tsx and its like read the file themselves, and ask no hook. So they are handed the new text there.
const prototype = Module.prototype as unknown as { load: (this: unknown, path: string, ...rest: unknown[]) => unknown };
const { load } = prototype;
prototype.load = function (path, ...rest) {
  const { readFileSync } = fs;
  const text = isSource(path) ? sourceFor(path, readFileSync(path, "utf8"), reportToWatcher) : undefined;
  if (text === undefined) return load.call(this, path, ...rest);
  const restore = (): unknown => (fs.readFileSync = readFileSync);
  fs.readFileSync = ((name: string, options?: "utf8") => {
    if (name !== path) return readFileSync(name, options);
    restore();
    return options ? text : Buffer.from(text);
  }) as typeof readFileSync;
  // If a hook has supplied the text, nothing reads the file, and the module's own code must find `fs` as it was.
  const module = this as { _compile: (...parameters: unknown[]) => unknown };
  const compile = module._compile;
  module._compile = function (...parameters) {
    restore();
    return compile.apply(this, parameters);
  };
  try {
    return load.call(this, path, ...rest);
  } finally {
    restore();
  }
};
