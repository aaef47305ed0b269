// Random types. Each has its TypeScript text, makes values, and reads them from a parser's plain data or saxes's tree by
// the documented rules, with none of Wireform's code.

export class Refused extends Error {}

function ensure(condition, value) {
  if (!condition) throw new Refused();
  return value;
}

const isObject = (data) =>
  typeof data === "object" && data !== null && Object.getPrototypeOf(data) === Object.prototype;
const xmlTrim = (text) => text.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, "");

function scalar(source, make, fromJson, fromText, toJson = (value) => value) {
  return {
    source,
    make,
    toJson,
    fromJson,
    fromText,
    fromXml: ({ text, children, isNil }) => fromText(ensure(children.length === 0 && !isNil, text)),
  };
}

/** Blank text that a type other than string refuses stands for `nothing`. */
function orBlank(type, text, nothing, read) {
  try {
    return read();
  } catch (error) {
    if (text === undefined || xmlTrim(text) !== "" || type.source === "string") throw error;
    // An element that holds members must have no attributes or comments either, which a test of its own shows.
    if (!type.fromText) throw new Undecided();
    return nothing;
  }
}

const fromXmlOr = (type, element, nothing) =>
  orBlank(type, element.children.length > 0 || element.isNil ? undefined : element.text, nothing, () =>
    type.fromXml(element),
  );

/** Only the spelling that is written is judged; damaged dates have tests of their own. */
export class Undecided extends Error {}

function dateFrom(text) {
  if (new Date(text).toJSON() !== text) throw new Undecided();
  return new Date(text);
}

function scalars(random, format) {
  const words = ["a", "ab", "é", "a b", "x".repeat(20)].filter((_, i) => i === 0 || random.chance(0.6));
  const number = (text) =>
    Number(
      ensure(/^([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|NaN|[+-]?INF)$/.test(text), text.replace("INF", "Infinity")),
    );
  const integer = (text) => BigInt(ensure(/^[+-]?\d+$/.test(text), text));
  const isBinary = format === "msgpack";
  const isInteger = isBinary ? Number.isSafeInteger : Number.isInteger;
  const bytes = scalar(
    "Uint8Array",
    () => Uint8Array.from(random.list(random.pick([4, 300]), () => random.below(256))),
    (data) => Uint8Array.from(ensure(data instanceof Uint8Array, data)),
  );
  return [
    ...(isBinary ? [bytes] : []),
    scalar(
      "string",
      () => random.text(format === "json"),
      (data) => ensure(typeof data === "string", data),
      (text) => text,
    ),
    scalar(
      "number",
      () => random.number(),
      (data) => ensure(typeof data === "number", data),
      (text) => number(xmlTrim(text)),
    ),
    scalar(
      "boolean",
      () => random.chance(0.5),
      (data) => ensure(typeof data === "boolean", data),
      (text) => ensure(/^(true|false|0|1)$/.test(xmlTrim(text)), /true|1/.test(text)),
    ),
    scalar(
      "bigint",
      () => BigInt(random.below(2 ** 50) - 2 ** 20),
      (data) => (typeof data === "string" && !isBinary ? integer(data) : BigInt(ensure(isInteger(data), data))),
      (text) => integer(xmlTrim(text)),
      Number,
    ),
    scalar(
      "Date",
      () => new Date(random.below(8e12) - 2e12),
      (data) => (isBinary ? ensure(data instanceof Date, data) : dateFrom(ensure(typeof data === "string", data))),
      dateFrom,
      (date) => (isBinary ? date : date.toJSON()),
    ),
    scalar(
      `(${words.map((word) => JSON.stringify(word)).join(" | ")})`,
      () => random.pick(words),
      (data) => ensure(words.includes(data), data),
      (text) => ensure(words.includes(xmlTrim(text)), xmlTrim(text)),
    ),
  ];
}

const NAMES = [
  "a",
  "b",
  "id",
  "ab",
  "abc",
  "name",
  "value",
  "userId",
  "createdAt",
  "aVeryLongMemberNameIndeed",
  "é",
  "x1",
  "x2",
  "abcdef",
  "abcdefg",
];

export class TypeMaker {
  declarations = [];
  /** The compiled module, which has the classes. */
  module = undefined;

  constructor(random, format) {
    this.random = random;
    this.format = format;
  }

  any(depth) {
    const { random } = this;
    if (depth <= 0 || random.chance(0.45)) return random.pick(scalars(random, this.format));
    const kinds = [
      "nullable",
      "object",
      "object",
      "record",
      "union",
      ...(this.format === "xml" ? [] : ["list", "tuple"]),
    ];
    return this[random.pick(kinds)](depth - 1);
  }

  nullable(depth) {
    const inner = this.any(depth);
    return {
      source: `(${inner.source} | null)`,
      isNullable: true,
      make: () => (this.random.chance(0.3) ? null : inner.make()),
      toJson: (value) => (value === null ? null : inner.toJson(value)),
      fromJson: (data) => (data === null ? null : inner.fromJson(data)),
      fromXml: (element) =>
        element.isNil
          ? ensure(element.children.length === 0 && !element.hasStrayText, null)
          : fromXmlOr(inner, element, null),
    };
  }

  list(depth) {
    const item = this.any(depth);
    return {
      source: `${item.source}[]`,
      item,
      make: () => this.random.list(this.format === "msgpack" && this.random.chance(0.05) ? 20 : 4, () => item.make()),
      toJson: (list) => list.map((each) => item.toJson(each)),
      fromJson: (data) => ensure(Array.isArray(data), data).map((each) => item.fromJson(each)),
    };
  }

  tuple(depth) {
    const items = this.random.list(3, () => this.any(depth));
    return {
      source: `[${items.map(({ source }) => source).join(", ")}]`,
      make: () => items.map((item) => item.make()),
      toJson: (tuple) => items.map((item, i) => item.toJson(tuple[i])),
      fromJson: (data) =>
        ensure(Array.isArray(data) && data.length === items.length, items).map((item, i) => item.fromJson(data[i])),
    };
  }

  record(depth) {
    const item = this.any(depth);
    const mapped = (entries, change) => Object.fromEntries(entries.map(([key, value]) => [key, change(value)]));
    const key = () =>
      this.random.pick([
        ...NAMES,
        // @msgpack/msgpack refuses this key.
        this.format === "msgpack" ? "constructor" : "__proto__",
        this.format === "xml" ? "k" : this.random.text(this.format === "json"),
      ]);
    return {
      source: `Record<string, ${item.source}>`,
      make: () => Object.fromEntries(this.random.list(3, () => [key(), item.make()])),
      toJson: (record) => mapped(Object.entries(record), item.toJson),
      fromJson: (data) => mapped(Object.entries(ensure(isObject(data), data)), item.fromJson),
      fromXml: ({ children, isNil, hasStrayText }) =>
        mapped(
          ensure(!isNil && !hasStrayText, children).map((child) => [child.name, child]),
          item.fromXml,
        ),
    };
  }

  member(name, depth) {
    const { random, format } = this;
    const isList = random.chance(0.15);
    const type = isList ? this.list(depth) : this.any(depth);
    // XML leaves out a null and an empty list, so there an optional one would not come back.
    const optional = random.chance(0.25) && (format !== "xml" || !(isList || type.isNullable));
    return { name, type, optional, isAttribute: format === "xml" && type.fromText && random.chance(0.3) };
  }

  object(depth, tag) {
    const { random } = this;
    const members = random
      .shuffled(NAMES)
      .slice(0, random.below(7))
      .map((name) => this.member(name, depth));
    if (tag)
      members.splice(random.below(members.length + 1), 0, {
        name: "kind",
        type: scalar(
          `"${tag}"`,
          () => tag,
          (data) => ensure(data === tag, tag),
          (text) => ensure(xmlTrim(text) === tag, tag),
        ),
      });
    const name = `T${this.declarations.length}`;
    // An empty interface takes any value.
    const style = random.pick([members.length > 0 ? "interface" : "fields", "fields", "parameters"]);
    const declare = ({ name, type, optional, isAttribute }) =>
      `\n${isAttribute ? "/** @xml attribute */ " : ""}${style === "parameters" ? "public " : style === "fields" ? "declare " : ""}${name}${optional && style !== "parameters" ? "?" : ""}: ${type.source}${optional && style === "parameters" ? " | undefined" : ""}`;
    this.declarations.push(
      style === "parameters"
        ? `export class ${name} { constructor(${members.map(declare)}) {} }`
        : `export ${style === "fields" ? "class" : "interface"} ${name} { ${members.map(declare).join(";")} }`,
    );

    const build = (valueOf) => {
      const values = members.map(valueOf);
      if (style === "parameters") return new this.module[name](...values);
      const entries = members.flatMap(({ name }, i) => (values[i] === undefined ? [] : [[name, values[i]]]));
      return Object.assign(style === "fields" ? new this.module[name]() : {}, Object.fromEntries(entries));
    };
    const absent = ({ optional, type }) => (optional ? undefined : ensure(type.isNullable, null));
    const fromElement = (element, member) => {
      const { name, type, isAttribute, optional } = member;
      const text = element.attributes[name];
      if (isAttribute && text === undefined) return absent(member);
      if (isAttribute) return orBlank(type, optional ? text : undefined, undefined, () => type.fromText(text));
      const children = element.children.filter((child) => child.name === name && child.uri === element.uri);
      if (type.item) return children.map((child) => type.item.fromXml(child));
      return children.length > 0
        ? children.map((child) => (optional ? fromXmlOr(type, child, undefined) : type.fromXml(child))).at(-1)
        : absent(member);
    };
    return {
      source: name,
      make: () => build(({ type, optional }) => (optional && random.chance(0.4) ? undefined : type.make())),
      toJson: (value) =>
        Object.fromEntries(
          members.flatMap(({ name, type }) => (value[name] === undefined ? [] : [[name, type.toJson(value[name])]])),
        ),
      fromJson: (data) =>
        ensure(
          isObject(data),
          build,
        )((member) => (Object.hasOwn(data, member.name) ? member.type.fromJson(data[member.name]) : absent(member))),
      fromXml: (element) => {
        const isTextAlone =
          element.hasStrayText && element.children.length === 0 && !members.some(({ isAttribute }) => isAttribute);
        return ensure(!element.isNil && !isTextAlone, build)((member) => fromElement(element, member));
      },
    };
  }

  union(depth) {
    const variants = new Map(["one", "two", "three"].map((tag) => [tag, this.object(depth, tag)]));
    const variantFor = (tag) => ensure(variants.has(tag), variants.get(tag));
    return {
      source: `(${[...variants.values()].map(({ source }) => source).join(" | ")})`,
      make: () => this.random.pick([...variants.values()]).make(),
      toJson: (value) => variants.get(value.kind).toJson(value),
      fromJson: (data) => variantFor(data?.kind).fromJson(data),
      fromXml: (element) =>
        variantFor(
          xmlTrim(element.children.find(({ name, uri }) => name === "kind" && uri === element.uri)?.text ?? ""),
        ).fromXml(element),
    };
  }
}
