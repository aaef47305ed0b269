// What Node's two kinds of hook share.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { UserError } from "../../compiler/user-error.js";
import { type Dependencies, isSource, SourceTransformer, textOf } from "../cache/transform.js";

export interface Loaded {
  source?: string | ArrayBuffer | Uint8Array | null;
}

type Report = (dependencies: Dependencies) => void;

const transformer = new SourceTransformer();
const reported = new WeakSet<Dependencies>();

export function sourceFor(path: string, text: string, report: Report): string | undefined {
  const result = transformer.transform(path, text);
  if (!reported.has(result.dependencies)) report(result.dependencies);
  reported.add(result.dependencies);
  return textOf(result);
}

export function withSource(url: string, loaded: Loaded, report: Report): Loaded {
  const path = url.startsWith("file:") ? fileURLToPath(url) : "";
  // With no source, CommonJS's own loader takes over.
  if (!isSource(path) || loaded.source == null) return loaded;
  const given = typeof loaded.source === "string" ? loaded.source : Buffer.from(loaded.source as Uint8Array).toString();
  const own = readFileSync(path, "utf8");
  const source = sourceFor(path, own, report);
  if (source === undefined || given === source) return loaded;
  if (given.replace(/^\uFEFF/, "") === own.replace(/^\uFEFF/, "")) return { ...loaded, source };
  throw new UserError(
    `Wireform: another hook has compiled ${path} already. Put --import wireform/register first, as in: node --import wireform/register --import tsx`,
  );
}
