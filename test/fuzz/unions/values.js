// Generates a value of a family. No two of its strings or numbers are alike, so each can serve as a marker.

import { fits } from "./fit.js";
import { isClass, isContainer, isEmptyList, isNullable, LITERALS, NAMES, slotOf, variantsOf } from "./model.js";

const DEPTH = 4;

export class ValueMaker {
  /** Whether some object has the members of several variants, some object is shared, and some object holds itself. */
  isMixed = false;
  isShared = false;
  isCyclic = false;
  #serial = 700000;
  #made = [];
  #path = [];

  constructor(random, format, module, { mixes, shares }) {
    Object.assign(this, { random, format, module, mixes, shares });
  }

  /** A value that is of the first type, and with luck of the others. */
  make(types) {
    const { random } = this;
    const earlier = this.shares && random.chance(0.4) ? this.#earlier(types) : undefined;
    if (earlier) return earlier;
    const variants = variantsOf(types[0]);
    const type = (this.#isDeep() && variants.find(({ kind }) => kind === "null")) || random.pick(variants);
    const alike = types.slice(1).flatMap((other) => {
      const found = variantsOf(other).filter((each) => each.kind === type.kind && !isClass(each));
      return found.length > 0 ? [random.pick(found)] : [];
    });
    switch (type.kind) {
      case "object": {
        if (isClass(type)) return this.#object(types, [type], Object.create(this.module[type.name].prototype));
        const others = variants.filter((each) => each.kind === "object" && !isClass(each));
        const mixed = this.mixes ? others.filter(() => random.chance(0.5)) : [];
        return this.#object(types, [...new Set([type, ...alike, ...mixed])], {});
      }
      case "list":
        return this.#fill(types, [], false, (list) => {
          const items = [type, ...alike].map(({ item }) => item);
          for (let n = this.#isDeep() ? 0 : random.below(4); n > 0; n--) list.push(this.make(items));
        });
      case "unknown":
        return types.length > 1 ? this.make(types.slice(1)) : this.#unknown();
      default:
        return this.#scalar(type);
    }
  }

  #isDeep() {
    return this.#path.length >= DEPTH;
  }

  #scalar({ kind, value }) {
    const { random } = this;
    if (kind === "string") return random.chance(0.03) ? LITERALS[0] : `s${++this.#serial}`;
    if (kind === "number") return ++this.#serial;
    if (kind === "boolean") return random.chance(0.5);
    if (kind === "Date") return new Date(++this.#serial * 1000);
    return kind === "literal" ? value : null;
  }

  #unknown() {
    const { random } = this;
    const leaf = () => this.#scalar({ kind: random.pick(["string", "number"]) });
    return random.pick([leaf, leaf, () => ({ [random.pick(NAMES)]: leaf() })])();
  }

  /** A `$ref` needs the declared type of its `$id`, and a cycle needs an object that can be made before its members. */
  #earlier(types) {
    const canClose = (entry) =>
      !this.#path.includes(entry) || this.#path.slice(this.#path.indexOf(entry)).some((each) => each.isAssigned);
    const found = this.#made.filter((entry) => types.length === 1 && entry.type === types[0] && canClose(entry));
    if (found.length === 0) return undefined;
    const entry = this.random.pick(found);
    this.isShared = true;
    this.isCyclic ||= this.#path.includes(entry);
    return entry.value;
  }

  #fill(types, value, isAssigned, fill) {
    const entry = { type: types.length === 1 ? types[0] : undefined, value, isAssigned };
    this.#made.push(entry);
    this.#path.push(entry);
    fill(value);
    this.#path.pop();
    return value;
  }

  #object(types, variants, object) {
    const { random } = this;
    const [first] = variants;
    const keys = variants.flatMap(({ members, signatures }) => [
      ...members.map(({ name }) => name),
      ...signatures.flatMap(({ prefix }) => random.list(2, () => prefix + random.pick([...NAMES, "z"]))),
    ]);
    this.#fill(types, object, first.style !== "parameters", () => {
      for (const key of random.shuffled([...new Set(keys)])) {
        const slots = variants.flatMap((variant) => slotOf(variant, key) ?? []);
        const isRequired = slots.some(({ name, isOptional }) => name && !isOptional);
        if (slots.some(({ type }) => type.kind === "never")) continue;
        if (!isRequired && (this.#isDeep() || random.chance(0.3))) continue;
        const value = this.make([...new Set(slots.map(({ type }) => type))]);
        if (this.format === "json" || slots.every((slot) => survivesXml(slot, value))) object[key] = value;
      }
      if (first.guard !== undefined) object.v = 3 * ++this.#serial + first.guard;
    });
    const fitting = variants.filter((variant) => fits(variant, object));
    this.isMixed ||= !fitting.some((variant) => Object.keys(object).every((key) => slotOf(variant, key)));
    return object;
  }
}

/** docs/xml.md lists the nulls and empty lists that do not come back. */
function survivesXml({ type, isOptional }, value) {
  if (isContainer(value)) return !isEmptyList(value) || !(isOptional || isNullable(type));
  return value !== null || !isOptional;
}
