// Of several processes that find the same cache stale, one analyses and the others wait for its result. This only saves
// work: the store is safe without it, so any trouble here means going ahead.

import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const POLL_MS = 50;
/** After this long, the holder's id may be another process's. */
const PATIENCE_MS = 60_000;

export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

function take(lock: string): void {
  for (;;) {
    try {
      return writeFileSync(lock, String(process.pid), { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
    const age = Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? NaN);
    if (age > PATIENCE_MS || (age > POLL_MS && !isRunning(Number(readFileSync(lock, "utf8")))))
      rmSync(lock, { force: true });
  }
}

export function inTurn<T>(folder: string, work: () => T): T {
  const lock = join(folder, "lock");
  try {
    mkdirSync(folder, { recursive: true });
    take(lock);
  } catch {
    return work();
  }
  try {
    return work();
  } finally {
    rmSync(lock, { force: true });
  }
}
