// Generates a family: a union of overlapping object types, and the types that they use.

import { isClass, LITERAL_NAMES, LITERALS, NAMES } from "./model.js";

const [STRING, NUMBER, BOOLEAN, DATE, NULL, UNKNOWN, NEVER] = "string number boolean Date null unknown never"
  .split(" ")
  .map((kind) => ({ kind }));
const TAGS = ["writeOnly", "ignore", "view=admin", "readOnly"];

const unionOf = (...variants) => ({ kind: "union", variants });
const listOf = (item) => ({ kind: "list", item });

export class Family {
  objects = [];
  union = { kind: "union", name: "U", variants: [] };
  /** The type that a name last had. Variants mostly agree on it, or few values would fit several. */
  #usual = new Map();

  constructor(random, format) {
    this.random = random;
    this.format = format;
    // Each family has only some of the features, so that one does not always mask another.
    const rate = (probability) => (random.chance(0.4) ? probability : 0);
    this.rates = {
      class: random.pick([0, 0, 0.5, 1]),
      literal: random.pick([0, 0, 0.5, 1]),
      tag: rate(0.3),
      open: rate(0.35),
      never: rate(0.15),
      nullable: rate(0.25),
      guard: rate(0.6),
      nested: random.pick([0, 0.3, 0.6]),
      recursion: rate(0.3),
    };
    this.union.variants = this.#variants(2, 3);
    if (random.chance(0.1)) this.union.variants.push(random.pick([STRING, NUMBER]));
    const holder = (type) => this.#declare("interface", [{ name: "held", type }]);
    this.root = random.pick([() => this.union, () => holder(this.union), () => holder(listOf(this.union))])();
  }

  #has(feature) {
    return this.random.chance(this.rates[feature]);
  }

  #variants(depth, more) {
    return Array.from({ length: 2 + this.random.below(more) }, () => this.#object(depth));
  }

  #scalar() {
    const { random } = this;
    return random.chance(0.1)
      ? unionOf(STRING, NUMBER)
      : random.pick([STRING, STRING, STRING, NUMBER, NUMBER, NUMBER, BOOLEAN, DATE]);
  }

  #type(depth) {
    const { random } = this;
    if (this.#has("open") && random.chance(0.3)) return UNKNOWN;
    if (depth === 0 || !this.#has("nested")) return this.#scalar();
    return random.pick([
      () => this.#object(depth - 1),
      () => (this.objects.length > 0 ? random.pick(this.objects) : this.#scalar()),
      () => unionOf(...this.#variants(depth - 1, 1)),
      () => listOf(this.#type(depth - 1)),
    ])();
  }

  #member(name, depth) {
    const { random } = this;
    if (this.#has("never")) return { name, type: NEVER, isOptional: true };
    const tag = this.#has("tag") ? random.pick(TAGS) : undefined;
    let isOptional = random.chance(tag ? 0.7 : 0.4);
    let type = this.#usual.get(name + depth);
    if (!type || random.chance(0.4)) {
      type = this.#has("recursion") ? random.pick([this.union, this.union, listOf(this.union)]) : this.#type(depth);
      this.#usual.set(name + depth, type);
    }
    if (type !== UNKNOWN && this.#has("nullable")) type = unionOf(type, NULL);
    // A value must be able to end.
    else if (type === this.union) isOptional = true;
    return { name, type, isOptional, tag };
  }

  #literal(name) {
    const { random } = this;
    const literal = () => ({ kind: "literal", value: random.pick(LITERALS.slice(0, random.chance(0.8) ? 3 : 6)) });
    const type = random.chance(0.1) ? STRING : random.chance(0.2) ? unionOf(literal(), literal()) : literal();
    return { name, type, isOptional: random.chance(0.15) };
  }

  #object(depth) {
    const { random } = this;
    const style = this.#has("class") ? random.pick(["fields", "parameters"]) : "interface";
    const isOpen = style === "interface" && this.#has("open");
    if (isOpen && random.chance(0.4))
      return this.#declare(random.pick(["Record", "interface"]), [], [{ prefix: "", type: this.#item(depth) }]);

    const guard = style === "parameters" && this.#has("guard") ? random.below(3) : undefined;
    const names = random.shuffled(NAMES.filter((name) => guard === undefined || name !== "v"));
    const members = names.slice(0, 1 + random.below(3)).map((name) => this.#member(name, depth));
    if (guard !== undefined) members.push({ name: "v", type: NUMBER });
    for (const [i, name] of LITERAL_NAMES.entries())
      if (this.#has("literal") && (i === 0 || random.chance(0.3))) members.push(this.#literal(name));

    // TypeScript wants members to be of a `string` signature's type, which `unknown` ensures.
    const pattern = () => ({ prefix: "x-", type: this.#item(depth) });
    const rest = { prefix: "", type: UNKNOWN };
    const signatures = isOpen ? random.pick([() => [pattern()], () => [rest], () => [pattern(), rest]])() : [];
    return this.#declare(style, random.shuffled(members), signatures, guard);
  }

  #item(depth) {
    return this.random.chance(0.4) ? UNKNOWN : this.#type(depth);
  }

  #declare(style, members, signatures = [], guard) {
    const object = { kind: "object", style, members, signatures, guard };
    object.name = `${isClass(object) ? "C" : "P"}${this.objects.length}`;
    this.objects.push(object);
    return object;
  }
}
