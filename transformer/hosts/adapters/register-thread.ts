// The hooks of `wireform/register`, for a Node that has only `module.register`.

import type { MessagePort } from "node:worker_threads";
import { type Loaded, withSource } from "./node-source.js";

let parent: MessagePort;

export function initialize(port: MessagePort): void {
  parent = port;
}

export async function load(
  url: string,
  context: unknown,
  next: (url: string, context: unknown) => Promise<Loaded>,
): Promise<Loaded> {
  return withSource(url, await next(url, context), (dependencies) => parent.postMessage(dependencies));
}
