// Knows most files that Wireform cannot change, without the compiler.
//
// A file is changed for its own tags and calls, or on behalf of a calling module that it imports, directly or not.
// So one with neither, whose imports never lead to Wireform, needs no analysis. In any doubt, a file gets one.

import { readFileSync, realpathSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { APIS } from "../../model/call.js";
import { compilerPath, isInstalled } from "../common/files.js";
import { findUp } from "./store.js";

const JSDOC = /\/\*\*[^]*?\*\//g;
/** Any tag but the commonest of JSDoc's own may be Wireform's, or nearly. */
const TAG = /[\s*]@(?!(?:param|returns?|throws|template|example|see|deprecated|default|remarks|since|internal)\b)\w/;
/** A global may hold a format's object, and a subclass may belong to a hierarchy that is written. */
const CALL_OR_SUBCLASS = new RegExp(
  String.raw`(?<!\bJSON)\.\s*(?:${Object.keys(APIS).join("|")})\b|\bclass\b[^{]*\bextends\b`,
);
const SPECIFIER = /\b(?:from|import|require)(?:\s|\(|\/\*[^]*?\*\/|\/\/.*\n)*["'`]([^"'`\n]+)["'`]/g;

/** The files that a module imports. Nothing if one of its imports is Wireform, or cannot be followed. */
type Imports = string[] | undefined;

export class Bystanders {
  private readonly imports = new Map<string, Imports>();

  invalidate(): void {
    this.imports.clear();
  }

  /** The files that show this one to be a bystander, or nothing if it may not be. */
  witnessesFor(name: string, text: string): string[] | undefined {
    if (CALL_OR_SUBCLASS.test(text) || text.match(JSDOC)?.some((comment) => TAG.test(comment))) return undefined;
    const own = importsIn(name, text);
    const reached = new Set(own);
    for (const file of reached) {
      if (!this.imports.has(file)) this.imports.set(file, importsIn(file, readFileSync(file, "utf8")));
      const next = this.imports.get(file);
      if (!next) return undefined;
      for (const each of next) reached.add(each);
    }
    return own && [...reached];
  }
}

function importsIn(name: string, text: string): Imports {
  const files: string[] = [];
  for (const [, specifier] of text.matchAll(SPECIFIER)) {
    const found = specifier!.startsWith(".")
      ? filesAt(compilerPath(dirname(name), specifier!))
      : isUnrelatedPackage(dirname(name), specifier!) && [];
    if (!found) return undefined;
    files.push(...found);
  }
  return files;
}

/** All that a relative import may mean, in any of the compiler's modes. */
function filesAt(path: string): Imports {
  const stems = [path.replace(/\.[cm]?[jt]sx?$/, ""), `${path}/index`];
  const endings = ["ts", "tsx", "mts", "cts", "d.ts", "d.mts", "d.cts", "js", "jsx", "mjs", "cjs"];
  const files = stems.flatMap((stem) => endings.map((ending) => `${stem}.${ending}`)).filter(isFile);
  // A style sheet or a picture imports nothing.
  return isFile(`${path}/package.json`) ? undefined : files.length > 0 || isFile(path) ? files : undefined;
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A file stands where the path has a folder.
    return false;
  }
}

/** False for a workspace's package and for a tsconfig's alias, which are the user's own code. */
function isUnrelatedPackage(folder: string, specifier: string): boolean {
  if (isBuiltin(specifier) || specifier.startsWith("bun:")) return true;
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const manifest = findUp(folder, join("node_modules", name, "package.json"));
  return !!manifest && isInstalled(realpathSync(manifest)) && !readFileSync(manifest, "utf8").includes('"wireform"');
}
