// `node --watch` knows only the modules that were loaded. It is also told of files of types, and of new files.

import { createRequire } from "node:module";
import { join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { Store } from "../cache/store.js";
import type { Dependencies } from "../cache/transform.js";

/** What `watch-folders.ts` finds in the store. */
export interface Watch {
  /** The run that it is for. A later run has a poller of its own. */
  run: number;
  folders: Dependencies["folders"];
}

const polled = new Set<string>();

export function reportToWatcher({ tsconfig, files, folders }: Dependencies): void {
  if (!process.env.WATCH_REPORT_DEPENDENCIES || !process.send || !tsconfig) return;
  process.send({ "watch:require": files.map(normalize) });
  if (polled.has(tsconfig)) return;
  polled.add(tsconfig);
  // Node can watch only files that exist, and this process may end before a new one appears. So a poller outlives it,
  // and then writes to a file that Node watches.
  const store = new Store(tsconfig);
  const name = `watch-${process.ppid}`;
  store.write(name, { run: process.pid, folders } satisfies Watch);
  store.write(`alarm-${process.pid}`, 0);
  const alarm = join(store.folder, `alarm-${process.pid}.json`);
  process.send({ "watch:require": [alarm] });
  const { spawn } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const poller = fileURLToPath(new URL("./watch-folders.js", import.meta.url));
  spawn(process.execPath, [poller, tsconfig, name, alarm, String(process.pid), String(process.ppid)], {
    stdio: "ignore",
    env: {},
  }).unref();
}
