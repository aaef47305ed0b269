import { Fault } from "../../errors/fault.js";
import { isName } from "../syntax/characters.js";

export interface Attribute {
  prefix: string;
  name: string;
  namespace: string;
  value: string;
  at: number;
  /** Set if the DOCTYPE gives it, and not the element. */
  isDefault?: true;
}

interface List {
  /** Each declared name, to whether its value is made of tokens. */
  types: Map<string, boolean>;
  defaults: [spelled: string, value: string][];
  /** The length of the defaults. */
  size: number;
}

/** An element's defaults may be this many times as long as the shortest tag of its name, or else count as expansion. */
const MAX_GROWTH = 100;
const MAX_EXCESS = 16777216;

/** What a DOCTYPE says of attributes. Names are as they are spelled, since a DTD knows no namespaces. */
export class AttributeLists {
  private readonly lists = new Map<string, List>();
  private excess = 0;

  /** The first declaration of a name holds. */
  declare(element: string, name: string, isTokens: boolean, value: string | undefined): void {
    let list = this.lists.get(element);
    if (!list) this.lists.set(element, (list = { types: new Map(), defaults: [], size: 0 }));
    if (list.types.has(name)) return;
    list.types.set(name, isTokens);
    if (value === undefined) return;
    list.defaults.push([name, value]);
    list.size += name.length + value.length + 4;
  }

  /** Normalises the values of an element's attributes, and adds those that it lacks. Its tag is at `at`. */
  apply(element: string, attributes: Attribute[], at: number): void {
    const list = this.lists.get(element);
    if (!list) return;
    if ((this.excess += Math.max(list.size - (element.length + 3) * MAX_GROWTH, 0)) > MAX_EXCESS)
      throw new Fault("limit", `attribute defaults may make a document ${MAX_GROWTH} times as long`, at);
    const present = new Set<string>();
    for (const attribute of attributes) {
      const spelled = attribute.prefix ? `${attribute.prefix}:${attribute.name}` : attribute.name;
      present.add(spelled);
      if (list.types.get(spelled)) attribute.value = collapse(attribute.value);
    }
    for (const [spelled, value] of list.defaults) {
      if (present.has(spelled)) continue;
      const colon = spelled.indexOf(":");
      const [prefix, name] = [spelled.slice(0, Math.max(colon, 0)), spelled.slice(colon + 1)];
      if (colon === 0 || !isName(name)) throw new Fault("syntax", "the DOCTYPE gives an attribute a wrong name", at);
      attributes.push({ prefix, name, namespace: "", value, at, isDefault: true });
    }
  }
}

/** Tokens have one space between them, and none around. */
export function collapse(value: string): string {
  return value.split(" ").filter(Boolean).join(" ");
}
