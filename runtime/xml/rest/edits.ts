// Works out what has to change in an element's content, so that it reads as the model now is.

import { advice } from "../../errors/advice.js";
import { Fault, NOWHERE } from "../../errors/fault.js";
import { trim } from "../syntax/characters.js";
import type { XmlWriter } from "../write/writer.js";
import { align, alignByPlace, isReordering } from "./align.js";
import type { ModelDraft } from "./draft-writer.js";
import { ITEM, type Kept, keyOfMember, type MemberPlan, type Part, TEXT } from "./kept.js";
import { respelled, textOf, withText } from "./texts.js";

/** A child as the model writes it. */
export interface Child {
  /** A string is markup. */
  draft: ModelDraft | string;
  /** The member that it is, or is inside of. */
  member: MemberPlan | undefined;
  /** What it was read from, unless it is an object, which knows that itself. */
  origin?: Kept | undefined;
}

type TextPart = Part & { kind: "text" };

function groupBy<T>(items: T[], keyOf: (item: T) => string | undefined): Map<string | undefined, T[]> {
  const groups = new Map<string | undefined, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

export class Edits {
  /** A part that is not here stays as it is. One with no child goes. */
  readonly replaced = new Map<Part, Child | undefined>();
  readonly before = new Map<Part, Child[]>();
  readonly after = new Map<Part, Child[]>();
  /** Those with no neighbour to go beside. */
  readonly atEnd: Child[] = [];

  constructor(
    private readonly w: XmlWriter,
    private readonly kept: Kept,
    { children, object }: ModelDraft,
    outer: MemberPlan | undefined,
    unchanged: Set<string>,
  ) {
    const all = children.map((draft, i): Child => ({ draft, member: object ? object.childOwners[i] : outer }));
    const keyOf = ({ draft, member }: Child): string | undefined => {
      // With nothing to match them to, they stay in their own order.
      if (!object && kept.parts.length === 0) return undefined;
      if (object) return member && keyOfMember(member);
      return typeof draft === "string" ? TEXT : kept.form === "dictionary" ? draft.name : ITEM;
    };
    const [olds, news] = [groupBy(kept.parts, ({ key }) => key), groupBy(all, keyOf)];
    const textKey = object ? object.textKey : TEXT;
    const homeless: Child[] = [];
    let neighbour: Part | undefined;
    for (const key of new Set([...news.keys(), ...olds.keys()])) {
      const member = object ? object.plan.members.find((each) => keyOfMember(each) === key) : outer;
      // In mixed content, a run of comments alone has given no item.
      const isHeld = (part: Part): boolean =>
        part.kind !== "text" || part.text !== "" || key === textKey || member?.holdsNotes === true;
      const [parts, now] = [key === undefined ? [] : (olds.get(key)?.filter(isHeld) ?? []), news.get(key) ?? []];
      if (key === undefined || !unchanged.has(key)) {
        if (key === textKey && parts.length > 0) this.editText(parts as TextPart[], now, member);
        else if (parts.length > 0) this.editList(parts, now, member);
        else if (neighbour) this.add(this.after, neighbour, now);
        else for (const child of now) homeless.push(child);
      }
      if (parts.length === 0 || now.length === 0 || key === textKey) continue;
      this.add(this.before, parts[0]!, homeless.splice(0), true);
      neighbour = parts.at(-1);
    }
    for (const child of homeless) this.atEnd.push(child);
    for (const part of kept.parts)
      if (part.kind === "other" && part.overridden && !news.has(part.overridden) && !unchanged.has(part.overridden))
        this.replaced.set(part, undefined);
  }

  private add(beside: Map<Part, Child[]>, part: Part, children: Child[], isFirst = false): void {
    const known = beside.get(part) ?? beside.set(part, []).get(part)!;
    if (isFirst) beside.set(part, [...children, ...known]);
    else for (const child of children) known.push(child);
  }

  /** For text that is one value, though elements may stand between its runs. */
  private editText(runs: TextPart[], now: Child[], member: MemberPlan | undefined): void {
    const markup = now.map(({ draft }) => draft as string).join("");
    const text = textOf(markup);
    const readsAsNew = (pieces: string[]): boolean => {
      const whole = pieces.join("");
      return whole === text || (now.length > 0 && respelled(this.w, member, whole) === text);
    };
    if (readsAsNew(runs.map((run) => run.text)) && (text !== "" || markup === "")) return;
    const [main = runs[0]!, second] = runs.filter((run) => trim(run.text) !== "");
    if (second) {
      const fix = advice("; to change text and elements in order, tag a list mixed");
      throw new Fault("type", `the text of <${this.kept.name}> has elements in the midst of it${fix}`, NOWHERE);
    }
    const keepsSpace = readsAsNew(runs.map((run) => (run === main ? text : run.text)));
    for (const run of keepsSpace ? [main] : runs)
      this.replaced.set(run, { draft: withText(run.source, run === main ? markup : ""), member });
  }

  private editList(parts: Part[], now: Child[], member: MemberPlan | undefined): void {
    const olds = parts.map((part) => this.signatureOf(part, member));
    const news = now.map(({ draft }) => signatureOf(draft, member));
    // As many scalars as before are the same items with new values, unless they have only changed their order.
    const areChanged =
      olds.length === news.length && [...olds, ...news].every((each) => each?.[0] === "=") && !isReordering(olds, news);
    const { matches, places } = areChanged ? alignByPlace(olds, news) : align(olds, news);
    const matched = new Set(matches);
    for (const part of parts) this.replaced.set(part, undefined);
    let previous: Part | undefined;
    const first = parts[places.find((place) => place >= 0) ?? 0]!;
    now.forEach((each, i) => {
      const place = parts[places[i]!];
      // One that equals none of the old ones, and takes the place of one that has gone, is that one changed.
      const child = withOrigin(
        each,
        parts[matches[i]!] ?? (matched.has(places[i]!) ? undefined : place),
        matches[i]! >= 0,
      );
      if (place) this.replaced.set((previous = place), child);
      else this.add(previous ? this.after : this.before, previous ?? first, [child]);
    });
  }

  private signatureOf(part: Part, member: MemberPlan | undefined): string | undefined {
    if (part.kind === "object") return String(part.id);
    if (part.kind === "text") return member?.holdsNotes ? undefined : `"${part.text}`;
    if (part.kind !== "element") return undefined;
    const { name, form, parts } = part.element;
    if (member?.holds ?? form) return `<${name}`;
    const text = parts.map((each) => (each.kind === "text" ? each.text : "")).join("");
    return `=${respelled(this.w, member, text) ?? text}`;
  }
}

function signatureOf(draft: ModelDraft | string, member: MemberPlan | undefined): string | undefined {
  if (typeof draft === "string") return `"${textOf(draft)}`;
  if (draft.object) return draft.object.kept && String(draft.object.kept.id);
  const { name, children } = draft;
  return (member?.holds ?? children.some((child) => typeof child !== "string"))
    ? `<${name}`
    : `=${textOf((children as string[]).join(""))}`;
}

function withOrigin(child: Child, part: Part | undefined, isEqual: boolean): Child {
  const { draft, member } = child;
  if (typeof draft !== "string")
    return part?.kind === "element" && !draft.object ? { ...child, origin: part.element } : child;
  if (part?.kind !== "text" || member?.holdsNotes) return child;
  return { member, draft: isEqual ? part.source : withText(part.source, draft) };
}
