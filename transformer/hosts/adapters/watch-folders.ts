// A process that waits for a source file to appear or go, on behalf of `node --watch`.

import { writeFileSync } from "node:fs";
import { areFoldersSame } from "../cache/inputs.js";
import { Store } from "../cache/store.js";
import { isRunning } from "../cache/turns.js";
import type { Watch } from "./node-watch.js";

const INTERVAL_MS = 400;

const [tsconfig, name, alarm, run, watcher] = process.argv.slice(2) as [string, string, string, string, string];
const store = new Store(tsconfig);

const timer = setInterval(() => {
  const watch = store.read<Watch>(name);
  const isWanted = watch?.run === Number(run) && isRunning(Number(watcher));
  if (isWanted && areFoldersSame(watch.folders)) return;
  clearInterval(timer);
  if (isWanted) writeFileSync(alarm, "1");
}, INTERVAL_MS);
