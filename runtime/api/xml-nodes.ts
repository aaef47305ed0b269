// Plain data for any XML. The transformer knows these types by their names.

export interface XmlElement {
  type: "element";
  /** Without its prefix. */
  name: string;
  /** `""` for none. Left out, it is the parent's. */
  namespace?: string | undefined;
  /** `""` for none. Left out, or where it cannot be kept, one is chosen. */
  prefix?: string | undefined;
  /** In order, with the declarations of namespaces among them. */
  attributes: XmlAttribute[];
  children: XmlNode[];
}

export interface XmlAttribute {
  name: string;
  value: string;
  namespace?: string | undefined;
  prefix?: string | undefined;
}

export interface XmlCdata {
  type: "cdata";
  text: string;
}

export interface XmlComment {
  type: "comment";
  text: string;
}

/** A processing instruction. */
export interface XmlInstruction {
  type: "instruction";
  target: string;
  text: string;
}

export interface XmlDoctype {
  type: "doctype";
  /** All between `<!DOCTYPE ` and `>`. */
  text: string;
}

/** A string is text. */
export type XmlNode = string | XmlElement | XmlCdata | XmlComment | XmlInstruction;

export interface XmlDocument {
  declaration?: { version: string; encoding?: string | undefined; standalone?: boolean | undefined } | undefined;
  /** What stands before the root. A string is white space. */
  prolog: (string | XmlComment | XmlInstruction | XmlDoctype)[];
  root: XmlElement;
  epilog: (string | XmlComment | XmlInstruction)[];
}

/** For a member tagged `extra`: all of an element that its model does not hold, and where it stood. Only reading makes one. */
export interface XmlRest {
  readonly wireform$opaque: unknown;
}
