import type { SafeResult, WireInput } from "../../api/codec.js";
import type { XmlSettings } from "../../api/settings.js";
import { positionAt } from "../../bytes/position.js";
import { readIn, type Reading } from "../../calls/documents.js";
import { safely } from "../../errors/report.js";
import { Pool } from "../../io/pool.js";
import { openRoot, readEpilog } from "../read/prolog.js";
import { XmlReader } from "../read/reader.js";
import { placeIn, type Tag } from "../syntax/names.js";
import {
  EnvelopeElement,
  envelopeOf,
  isRoot,
  namedRoot,
  readRoot,
  type Root,
  wrongElement,
  type XmlSetup,
} from "./root.js";

export const READING: Reading<XmlSettings, XmlReader, Root> = {
  pool: /* @__PURE__ */ new Pool(XmlReader),
  read: readDocument,
  placeOf: (x, fault) => placeIn(x.path(), fault, positionAt(x.bytes, fault.at)),
};

export function parse<T>(setup: XmlSetup, root: Root<T>, input: WireInput, settings?: XmlSettings): T {
  return readIn(READING, setup, root as Root, input, settings) as T;
}

function readDocument(x: XmlReader, root: Root): unknown {
  const { settings } = x;
  const named = namedRoot(settings, root.tag);
  openRoot(x);
  let value: unknown;
  if (settings.envelope?.length) {
    const envelope = envelopeOf(settings);
    if (envelope[0] && !x.isElement(envelope[0], true)) throw wrongElement(x, envelope[0], "envelope and namespaces");
    value = readInside(x, envelope, root, named);
  } else {
    value = readRoot(x, root, named, settings.root === "*");
  }
  x.pop();
  readEpilog(x);
  return value;
}

/** Reads the rest of one of the envelope's elements. */
function readInside<T>(x: XmlReader, envelope: (Tag | undefined)[], root: Root<T>, named: Tag | undefined): T {
  const isInnermost = x.depth === envelope.length;
  const takesAny = x.settings.root === "*";
  // An unknown request is the union's to refuse, which lists the known ones, or to give to its fallback.
  const isValue = (): boolean =>
    named ? x.isElement(named, true) : takesAny || root.union !== undefined || isRoot(x, root);
  const level = isInnermost
    ? new EnvelopeElement(x, named ?? root.tag, isValue)
    : new EnvelopeElement(x, envelope[x.depth]);
  let value: T | undefined;
  while (x.next(false)) {
    if (!level.takes()) x.skip();
    else value = isInnermost ? readRoot(x, root, named, takesAny) : readInside(x, envelope, root, named);
  }
  level.close(x.at);
  return value as T;
}

export function safeParse<T>(setup: XmlSetup, root: Root<T>, input: WireInput, settings?: XmlSettings): SafeResult<T> {
  return safely(() => parse(setup, root, input, settings));
}
