// The root element and its envelope, for documents and streams alike.

import type { XmlSettings } from "../../api/settings.js";
import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import type { Place } from "../../errors/report.js";
import { EnvelopeLevel, envelopeToWrite } from "../../io/envelope.js";
import { writeText } from "../../io/output.js";
import type { Setup } from "../../settings/setup.js";
import type { Read, XmlReader } from "../read/reader.js";
import { decodeName } from "../syntax/characters.js";
import { declaringUtf8, partsOfProlog } from "../syntax/declaration.js";
import { describeElement, placeIn, Tag } from "../syntax/names.js";
import { tagFromSetting } from "../syntax/namespaces.js";
import { isNamed, readNamed } from "../unions/read.js";
import type { XmlUnion } from "../unions/variant.js";
import { writeNamed } from "../unions/write.js";
import type { ReadGraph } from "../read/graph.js";
import type { WriteGraph } from "../write/graph.js";
import type { Write, XmlWriter } from "../write/writer.js";

export interface XmlSetup extends Setup<XmlSettings> {
  checkProlog?(prolog: string): string;
  ReadGraph?: typeof ReadGraph;
  WriteGraph?: typeof WriteGraph;
}

/** What generated code says of the type that a call reads or writes. */
export interface Root<T = unknown> {
  tag: Tag;
  /** The name of a list of them. */
  listTag?: Tag;
  /** Set if the element may be named after a variant. */
  union?: () => XmlUnion;
  /** Whether it is written so. */
  byName?: boolean;
  isContract?: boolean;
  /** Set if it takes an element of any name. */
  isAny?: boolean;
  /** All that its elements can be in, for a stream to declare before it has seen them. */
  namespaces?: string[];
  read?: Read<T>;
  write?: Write<T>;
}

export function isRoot<T>(x: XmlReader, root: Root<T>): boolean {
  return (
    root.isAny === true || x.isElement(root.tag, true) || (root.union !== undefined && isNamed(x, root.union(), true))
  );
}

export function wrongElement(x: XmlReader, expected: Tag, setting: string): Fault {
  const name = x.name();
  const hint = /^html$/i.test(name) ? "is this an error page?" : `see ${setting}`;
  return new Fault(
    "type",
    `expected ${expected.toString()}, found ${describeElement(name, x.current.namespace)}` + advice(`; ${hint}`),
    x.at,
  );
}

/** `named` is the tag from the `root` setting. */
export function readRoot<T>(x: XmlReader, root: Root<T>, named?: Tag, takesAny = false): T {
  const { ReadGraph } = x.setup as XmlSetup;
  const graph = (x.graph = ReadGraph && new ReadGraph(x));
  const value = readRootElement(x, root, named, takesAny);
  graph?.finish();
  return value;
}

function readRootElement<T>(x: XmlReader, root: Root<T>, named: Tag | undefined, takesAny: boolean): T {
  if (root.union && !named && !x.isNil && (!takesAny || isNamed(x, root.union(), true)))
    return readNamed(x, root.union(), true) as T;
  if (named ? !x.isElement(named, true) : !takesAny && !isRoot(x, root))
    throw wrongElement(x, named ?? root.tag, "name=, root and envelope");
  return root.read!(x);
}

/** A root with no namespace takes the default one, not its envelope's. */
export function rooted(w: XmlWriter, tag: Tag): Tag {
  const namespace = w.settings.namespaces?.[""] ?? "";
  return tag.namespace !== undefined || (namespace === "" && w.current.scope.uri === "")
    ? tag
    : new Tag(decodeName(tag.name), namespace);
}

export function writeRoot<T>(
  w: XmlWriter,
  p: number,
  value: T,
  root: Root<T>,
  named: Tag | undefined,
  index = 0,
): number {
  const depth = w.depth + 1;
  const tagFor = (tag: Tag): Tag => {
    w.root = { tag, depth, isNamed: named !== undefined };
    return index > 0 ? tag : rooted(w, tag);
  };
  const { WriteGraph } = w.setup as XmlSetup;
  const graph = (w.graph = WriteGraph && new WriteGraph(w));
  const end =
    root.byName && !named && value !== null
      ? writeNamed(w, p, value, root.union!(), index, tagFor)
      : w.close(root.write!(w, w.open(p, tagFor(named ?? root.tag), index), value));
  return graph ? graph.finish(end) : end;
}

export function namedRoot(settings: XmlSettings, own: Tag | undefined): Tag | undefined {
  const { root = "*" } = settings;
  return root === "*" ? undefined : tagFromSetting(root, settings, own?.namespace);
}

/** Nothing stands for `"*"`. */
export function envelopeOf(settings: XmlSettings): (Tag | undefined)[] {
  return settings.envelope?.map((name) => (name === "*" ? undefined : tagFromSetting(name, settings))) ?? [];
}

/** What stands before the root, where a document that was read had `own` there. The settings have the last word. */
export function prologOf({ settings, setup }: XmlWriter, own: string): string {
  const { declaration, prolog, indent, newline = "\n" } = settings;
  const lineBreak = indent ? newline : "";
  const [mark, ownDeclaration, ownOthers] = partsOfProlog(own);
  const [, givenDeclaration, givenOthers] = partsOfProlog(prolog ? (setup as XmlSetup).checkProlog!(prolog) : "");
  const usual = declaration ? `<?xml version="1.0" encoding="UTF-8"?>${lineBreak}` : "";
  const first = declaration === false ? "" : givenDeclaration || ownDeclaration || usual;
  const others = prolog === undefined ? ownOthers : givenOthers + (givenOthers.endsWith(">") ? lineBreak : "");
  return mark + declaringUtf8(first) + others;
}

/** Writes the prolog and opens the envelope. */
export function openDocument(w: XmlWriter): number {
  const { declaration, prolog } = w.settings;
  let p = declaration || prolog ? writeText(w, 0, prologOf(w, "")) : 0;
  for (const name of envelopeToWrite(w.settings)) p = w.open(p, rooted(w, tagFromSetting(name, w.settings)));
  return p;
}

/** One element of an envelope. */
export class EnvelopeElement {
  private readonly level: EnvelopeLevel;

  constructor(
    private readonly x: XmlReader,
    /** Nothing for `"*"`. */
    wanted: Tag | undefined,
    private readonly matches: () => boolean = () => !wanted || x.isElement(wanted, true),
  ) {
    this.level = new EnvelopeLevel(x, wanted?.name ?? "*", wanted?.toString() ?? "an element");
  }

  /** Whether the current child leads to the value. */
  takes(): boolean {
    const { x } = this;
    return this.level.takes(this.matches(), describeElement(x.name(), x.current.namespace), x.at);
  }

  close(at: number): void {
    this.level.close(at);
  }
}

export function placeInOutput(w: XmlWriter, fault: Fault): Place {
  return placeIn(w.path(fault.at), fault);
}
