// The operations of a patch. Their values stay text, so that every number keeps its digits until its type is known.

import { Fault, show, wrongValue } from "../../errors/fault.js";
import { readRaw } from "../read/forms.js";
import type { JsonReader } from "../read/reader.js";

export const MAX_OPERATIONS = 10000;

const NEEDS = { add: "value", replace: "value", test: "value", move: "from", copy: "from", remove: "path" } as const;

export interface Operation {
  op: keyof typeof NEEDS;
  path: string[];
  from: string[];
  value: string;
}

function pointerAt(r: JsonReader, p: number): string[] {
  const text = r.string(p);
  if (/^[^/]|~(?![01])/.test(text)) throw wrongValue('a JSON Pointer, such as "/lines/0"', text, p);
  return text
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function readOperation(r: JsonReader, start: number, depth: number): Operation {
  const offsets = new Map<string, number>();
  r.entries(start, depth, (name, p) => {
    r.pos = r.skip(p, depth + 1);
    if (!/^(op|path|from|value)$/.test(name)) return;
    if (offsets.has(name)) throw new Fault("duplicate", `${show(name)} is repeated`, p);
    offsets.set(name, p);
  });
  const end = r.pos;
  const at = (name: string): number => {
    if (!offsets.has(name)) throw new Fault("missing", `the operation needs the member ${show(name)}`, start, name);
    return offsets.get(name)!;
  };
  const op = r.string(at("op")) as Operation["op"];
  if (!Object.hasOwn(NEEDS, op)) throw wrongValue(`one of ${Object.keys(NEEDS).map(show).join(", ")}`, op, at("op"));
  const operation = {
    op,
    path: pointerAt(r, at("path")),
    from: NEEDS[op] === "from" ? pointerAt(r, at("from")) : [],
    value: NEEDS[op] === "value" ? readRaw(r, at("value"), depth + 1) : "",
  };
  r.pos = end;
  return operation;
}

export function readOperations(r: JsonReader, start: number, depth: number): Operation[] {
  const operations: Operation[] = [];
  for (let p = r.firstItem(start, depth); p >= 0; p = r.nextItem()) {
    if (operations.length === MAX_OPERATIONS)
      throw new Fault("limit", `a patch may have ${MAX_OPERATIONS} operations at most`, p);
    operations.push(readOperation(r, p, depth + 1));
  }
  return operations;
}
