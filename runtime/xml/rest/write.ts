// Writing an object that has an `XmlRest`, or is inside one that has.

import { Breaks } from "../../bytes/breaks.js";
import { isFault, NOWHERE, wrongValue } from "../../errors/fault.js";
import { isObject } from "../../values/objects.js";
import { openedName } from "../markup/write-nodes.js";
import type { Write, XmlWriter } from "../write/writer.js";
import { DraftWriter, type ModelDraft } from "./draft-writer.js";
import { Editor, isReadAs } from "./editor.js";
import { type Kept, keptElsewhere, type Plan, valueAt } from "./kept.js";

/** Not `instanceof`, which fails for a codec from another copy of the package. */
function isDrafting(w: XmlWriter): w is DraftWriter {
  return "startMember" in w;
}

function keptOf(value: unknown, plan: Plan): Kept | undefined {
  if (!plan.rest) return keptElsewhere.get(value as object);
  const rest = valueAt(value, plan.rest);
  if (rest === undefined || rest === null) return undefined;
  const kept = isObject(rest) ? rest.wireform$opaque : undefined;
  if (isObject(kept) && Array.isArray(kept.parts)) return kept as unknown as Kept;
  throw wrongValue("an XmlRest that reading has made", rest, NOWHERE);
}

/** Comes before each member that is in view. */
export function draftMember(w: XmlWriter, p: number, index: number): void {
  if (isDrafting(w)) w.startMember(p, index);
}

/** `write` is the object's own writer. */
export function writeKept(w: XmlWriter, p: number, value: unknown, plan: Plan, write: Write): number {
  if (isDrafting(w)) {
    w.startObject(plan, value, keptOf(value, plan));
    return write(w, p, value);
  }
  const kept = plan.rest && keptOf(value, plan);
  if (!kept) return write(w, p, value);
  const draft = draftOf(w, (drafts, at) => writeKept(drafts, at, value, plan, write));
  const { root, depth, settings } = w;
  const isRoot = depth === root?.depth;
  const keepsName = isRoot && kept.around !== undefined && !root.isNamed;
  const opened = openedName(w);
  const name =
    keepsName || isReadAs(kept.name, { ...draft, aliases: isRoot ? root.tag.aliases : [] }) ? kept.name : opened.name;
  const namespace = keepsName || (isRoot && root.tag.namespace === undefined) ? kept.namespace : opened.namespace;
  if (depth === 1) w.around = kept.around;
  const { unit } = Breaks.of(settings.indent, settings.newline);
  const layout = { lead: (settings.newline ?? "\n") + unit.repeat(depth - 1), unit };
  const editor = new Editor(w, w.depth === 1 && kept.around !== undefined && settings.prolog === undefined);
  const printed = editor.edit(draft, kept, undefined, { name, namespace }, layout);
  return w.replaceCurrent(printed.name, printed.start, printed.content);
}

/** Runs `write` for the element that is open in `w`, but on a writer of its own. */
function draftOf(w: XmlWriter, write: (drafts: DraftWriter, p: number) => number): ModelDraft {
  const drafts = new DraftWriter();
  drafts.configure(w.setup, { ...w.settings, indent: undefined, maxDepth: w.maxDepth - w.depth + 1 });
  drafts.begin(w.isContract);
  const { name, namespace } = openedName(w);
  let p = drafts.openNamed(0, name, namespace);
  if (w.typed?.at === w.current.at) p = drafts.type(p, w.typed);
  try {
    drafts.takeText(write(drafts, p));
    return drafts.draft;
  } catch (error) {
    if (!isFault(error)) throw error;
    // The fault is placed in `w`, with the steps below its element as the last.
    const steps = [...drafts.path(error.at).split("/").slice(2), ...(error.member === undefined ? [] : [error.member])];
    throw Object.assign(error, { at: NOWHERE, member: steps.length > 0 ? steps.join("/") : undefined });
  }
}
