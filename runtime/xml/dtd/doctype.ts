// Checks a DOCTYPE with its internal subset, and takes what it declares.

import { Fault, shorten } from "../../errors/fault.js";
import { isName } from "../syntax/characters.js";
import { AttributeLists, collapse } from "./attribute-lists.js";
import { passContentModel } from "./content-model.js";
import { Cursor } from "./cursor.js";
import { character, type Entities } from "./entities.js";

const NOT_IN_PUBLIC_ID = /[^-\w \r\n'()+,./:=?;!*#@$%]/;
/** Where one is the start of another, the longer comes first. */
const ATTRIBUTE_TYPES = "CDATA IDREFS IDREF ID ENTITY ENTITIES NMTOKENS NMTOKEN NOTATION (".split(" ");

export class Doctype {
  attributeLists: AttributeLists | undefined = undefined;
  private readonly parameters = new Map<string, string | null>();
  /** Set after a reference to a parameter entity that is not opened. It may override the declarations that follow. */
  private isOverridable = false;
  /** The parameter entities that are being read. */
  private open: string[] = [];

  constructor(
    private readonly entities: Entities,
    private readonly isStandalone: boolean,
  ) {}

  read(cursor: Cursor): void {
    cursor.expect("<!DOCTYPE");
    cursor.needSpace();
    cursor.name("qualified");
    if (cursor.space() && /[SP]/.test(cursor.text[cursor.index] ?? "")) {
      this.passExternalId(cursor, false);
      this.entities.hasUnreadDtd = true;
      cursor.space();
    }
    if (cursor.take("[")) {
      for (cursor.space(); !cursor.take("]"); cursor.space()) this.declaration(cursor);
      cursor.space();
    }
    cursor.expect(">");
  }

  private declaration(cursor: Cursor): void {
    const keyword = cursor.take("<!ELEMENT", "<!ATTLIST", "<!ENTITY", "<!NOTATION", "<!--", "<?", "%");
    if (!keyword) throw cursor.fault('a declaration or "]"');
    if (keyword === "%") return this.include(cursor);
    if (keyword === "<?") return passInstruction(cursor);
    if (keyword === "<!--") return void (cursor.until("--"), cursor.expect(">"));
    cursor.needSpace();
    if (keyword === "<!ENTITY") this.entity(cursor);
    else if (keyword === "<!ATTLIST") this.attributeList(cursor);
    else {
      cursor.name(keyword === "<!ELEMENT" ? "qualified" : "plain");
      cursor.needSpace();
      if (keyword === "<!ELEMENT") passContentModel(cursor);
      else this.passExternalId(cursor, true);
    }
    cursor.space();
    cursor.expect(">");
  }

  /** Reads the declarations of the parameter entity that is named here. */
  private include(outer: Cursor): void {
    const name = outer.name("plain");
    outer.expect(";");
    const text = this.parameters.get(name);
    if (text === undefined && this.isStandalone)
      throw new Fault("syntax", `the entity %${shorten(name)}; is not declared`, outer.at);
    if (text === undefined || text === null) {
      this.entities.hasUnreadDtd = true;
      this.isOverridable ||= !this.isStandalone;
      return;
    }
    this.entities.mayBeUndeclared = !this.isStandalone;
    const { open } = this;
    this.open = outer.placed(() => this.entities.enter(0, name, text, open));
    const cursor = new Cursor(text, () => outer.at);
    for (cursor.space(); cursor.index < text.length; cursor.space()) this.declaration(cursor);
    this.open = open;
  }

  private passExternalId(cursor: Cursor, mayLackSystem: boolean): void {
    const isPublic = cursor.expect("SYSTEM", "PUBLIC") === "PUBLIC";
    cursor.needSpace();
    cursor.literal(isPublic ? NOT_IN_PUBLIC_ID : undefined);
    if (!isPublic) return;
    const hasSpace = cursor.space();
    if (mayLackSystem && !cursor.isAtQuote) return;
    if (!hasSpace) throw cursor.fault("a space");
    cursor.literal();
  }

  private entity(cursor: Cursor): void {
    const isParameter = cursor.take("%") !== undefined;
    if (isParameter) cursor.needSpace();
    const name = cursor.name("plain");
    cursor.needSpace();
    let text: string | null = null;
    if (cursor.isAtQuote) {
      text = this.replacementText(cursor, this.withLineFeeds(cursor.literal(/%/)));
    } else {
      this.passExternalId(cursor, false);
      if (!isParameter && cursor.space() && cursor.take("NDATA")) {
        cursor.needSpace();
        cursor.name("plain");
      }
    }
    if (!isParameter) this.entities.declare(name, text);
    else if (!this.parameters.has(name)) this.parameters.set(name, text);
  }

  /** A carriage return in a parameter entity came from a reference, and stays. */
  private withLineFeeds(text: string): string {
    return this.open.length > 0 ? text : text.replace(/\r\n?/g, "\n");
  }

  /** Character references are replaced at once, and other entities only where this one is used. */
  private replacementText(cursor: Cursor, value: string): string {
    return value.replace(/&([^;&]*)(;?)/g, (whole, name: string, semicolon: string) => {
      if (semicolon && name.startsWith("#")) return cursor.placed(() => character(0, name));
      if (semicolon && isName(name)) return whole;
      throw new Fault("syntax", 'an entity holds a stray "&"', cursor.at);
    });
  }

  private attributeList(cursor: Cursor): void {
    const element = cursor.name("qualified");
    while (cursor.space() && cursor.text[cursor.index] !== ">") {
      const name = cursor.name("qualified");
      cursor.needSpace();
      const isTokens = passAttributeType(cursor) !== "CDATA";
      cursor.needSpace();
      const value = this.defaultValue(cursor);
      if (this.isOverridable) continue;
      const lists = (this.attributeLists ??= new AttributeLists());
      lists.declare(element, name, isTokens, isTokens && value !== undefined ? collapse(value) : value);
    }
  }

  private defaultValue(cursor: Cursor): string | undefined {
    if (cursor.take("#REQUIRED", "#IMPLIED")) return undefined;
    if (cursor.take("#FIXED")) cursor.needSpace();
    const text = this.withLineFeeds(cursor.literal(/</));
    // Its entities may be declared in the part that is not opened.
    if (this.isOverridable) return this.replacementText(cursor, text);
    return cursor.placed(() => this.entities.expandAll(0, text, true, []));
  }
}

function passInstruction(cursor: Cursor): void {
  if (/^xml$/i.test(cursor.name("plain"))) throw cursor.fault("no XML declaration");
  if (cursor.take("?>")) return;
  cursor.needSpace();
  cursor.until("?>");
}

function passAttributeType(cursor: Cursor): string {
  const type = cursor.take(...ATTRIBUTE_TYPES);
  if (!type) throw cursor.fault("an attribute's type");
  if (type === "NOTATION") {
    cursor.needSpace();
    cursor.expect("(");
  } else if (type !== "(") {
    return type;
  }
  do {
    cursor.space();
    cursor.name(type === "(" ? "token" : "plain");
    cursor.space();
  } while (cursor.expect("|", ")") === "|");
  return type;
}
