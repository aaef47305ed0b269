// What an analysis has looked at, and whether that is still as it was.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isInstalled, stampOf } from "../common/files.js";
import { hashOf } from "../common/hash.js";

export interface Inputs {
  /** The user's files. A file's times may not show an edit that closely follows another, so a fresh one has no stamp. */
  own: [name: string, stamp: string, hash: string][];
  installed: [name: string, stamp: string][];
  /** Where imports were looked for in vain. */
  missing: string[];
  folders: [name: string, listing: string][];
}

/** The coarsest clock of a file system. */
const FRESH_MS = 2000;

function contentOf(name: string): string {
  try {
    return hashOf(readFileSync(name, "utf8"));
  } catch {
    return "";
  }
}

/** The names in a folder that a tsconfig could include. */
function listingOf(folder: string): string {
  try {
    const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      /^\.|^node_modules$/.test(entry.name) || (entry.isFile() && !/\.[cm]?tsx?$/.test(entry.name)) ? [] : [entry.name],
    );
    return hashOf(names.sort().join("/"));
  } catch {
    return "";
  }
}

export function inputsOf({ read, missing, listed }: Record<"read" | "missing" | "listed", string[]>): Inputs {
  const settled = (stamp: string): string => (Date.now() - Number(stamp.split(" ")[1]) > FRESH_MS ? stamp : "fresh");
  return {
    own: read.flatMap((name) => (isInstalled(name) ? [] : [[name, settled(stampOf(name)), contentOf(name)]])),
    installed: read.flatMap((name) => (isInstalled(name) ? [[name, stampOf(name)]] : [])),
    missing,
    folders: listed.map((name) => [name, listingOf(name)]),
  };
}

export function areFoldersSame(folders: Inputs["folders"]): boolean {
  return folders.every(([name, listing]) => listingOf(name) === listing);
}

export function areSame({ own, installed, missing, folders }: Inputs, withInstalled: boolean): boolean {
  return (
    own.every(([name, stamp, hash]) => stampOf(name) === stamp || contentOf(name) === hash) &&
    areFoldersSame(folders) &&
    !missing.some((name) => (withInstalled || !isInstalled(name)) && existsSync(name)) &&
    (!withInstalled || installed.every(([name, stamp]) => stampOf(name) === stamp))
  );
}
