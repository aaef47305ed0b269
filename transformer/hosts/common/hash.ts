import type { Hash } from "node:crypto";

/** Bun takes a third of its start-up time again to load `node:crypto`. */
const { Bun } = globalThis as { Bun?: { CryptoHasher: new (algorithm: string) => Hash } };

export function hashOf(text: string): string {
  const hash = Bun ? new Bun.CryptoHasher("sha256") : process.getBuiltinModule("node:crypto").createHash("sha256");
  return hash.update(text).digest("hex").slice(0, 16);
}
