import type { SafeResult, WireInput } from "../../api/codec.js";
import type { XmlSettings } from "../../api/settings.js";
import { safely } from "../../errors/fault.js";
import { positionAt } from "../../io/input.js";
import { settingsOf } from "../../settings/setup.js";
import { readEpilog, readProlog } from "../read/prolog.js";
import { XmlReader } from "../read/reader.js";
import type { Tag } from "../syntax/names.js";
import {
  EnvelopeLevel,
  envelopeOf,
  isRoot,
  namedRoot,
  readRoot,
  type Root,
  toWireError,
  wrongElement,
  type XmlSetup,
} from "./root.js";

/** Taken while in use, so a constructor or converter that calls Wireform gets a reader of its own. */
let spare: XmlReader | undefined;

export function parse<T>(setup: XmlSetup, root: Root<T>, input: WireInput, given?: XmlSettings): T {
  const settings = settingsOf(setup, given);
  const x = spare ?? new XmlReader();
  x.configure(setup, settings);
  spare = undefined;
  try {
    x.load(input);
    const named = namedRoot(settings, root.tag);
    x.startTag(readProlog(x));
    let value: T;
    if (settings.envelope?.length) {
      const envelope = envelopeOf(settings);
      if (envelope[0] && !x.isElement(envelope[0], true)) throw wrongElement(x, envelope[0], "envelope and namespaces");
      value = readInside(x, envelope, root, named);
    } else {
      value = readRoot(x, root, named);
    }
    x.pop();
    readEpilog(x);
    return value;
  } catch (error) {
    throw toWireError(
      error,
      () => x.path(),
      (at) => positionAt(x.bytes, at),
    );
  } finally {
    x.release();
    spare = x;
  }
}

/** Reads the rest of one of the envelope's elements. */
function readInside<T>(x: XmlReader, envelope: (Tag | undefined)[], root: Root<T>, named: Tag | undefined): T {
  const isInnermost = x.depth === envelope.length;
  // An unknown request is the union's to refuse, which lists the known ones, or to give to its fallback.
  const isValue = (): boolean => (named ? x.isElement(named, true) : root.union !== undefined || isRoot(x, root));
  const level = isInnermost
    ? new EnvelopeLevel(x, named ?? root.tag, isValue)
    : new EnvelopeLevel(x, envelope[x.depth]);
  let value: T | undefined;
  while (x.next(false)) {
    if (!level.takes()) x.skip();
    else value = isInnermost ? readRoot(x, root, named) : readInside(x, envelope, root, named);
  }
  level.close(x.at);
  return value as T;
}

export function safeParse<T>(setup: XmlSetup, root: Root<T>, input: WireInput, settings?: XmlSettings): SafeResult<T> {
  return safely(() => parse(setup, root, input, settings));
}
