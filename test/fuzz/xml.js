import assert from "node:assert/strict";
import { SaxesParser } from "saxes";
import { fuzzIssues } from "./issues.js";
import { Refused, Undecided } from "./types.js";
import { agree, utf8Text } from "./verdict.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const INSERTS = [
  ..."<>&;/=\"': \r\n]",
  "&amp;",
  "&#x41;",
  "&#10;",
  "<!--c-->",
  "<![CDATA[x]]>",
  "]]>",
  "<?p d?>",
  "<a/>",
  "<q:a/>",
  ' a="1"',
  ' xmlns="u"',
  ' xmlns:q="u"',
  "é",
];

function treeOf(bytes) {
  const text = utf8Text(bytes);
  // saxes does not look inside a DOCTYPE, reads XML 1.1, and takes an instruction with no space after its target.
  if (/<!D|<\?xml|<\?[^\s?]*\?(?!>)/.test(text)) throw new Undecided();
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ children: [], text: "" }];
  parser.on("opentag", ({ local, uri, prefix, attributes }) => {
    const all = Object.values(attributes);
    // saxes checks a prefixed name only as a whole, and trims a namespace.
    const isOdd = (name) => /^[\u0300-\u036f\d.\-\xb7\u203f\u2040]/.test(name);
    if (
      (prefix && isOdd(local)) ||
      all.some((each) => isOdd(each.local) || (each.name.startsWith("xmlns") && each.value !== each.value.trim()))
    )
      throw new Undecided();
    const element = {
      name: local,
      uri,
      all,
      attributes: Object.fromEntries(all.filter((each) => each.uri === "").map(({ local, value }) => [local, value])),
      isNil: all.some((each) => each.uri === XSI && each.local === "nil" && /^\s*(true|1)\s*$/.test(each.value)),
      children: [],
      text: "",
    };
    open.at(-1).children.push(element);
    open.push(element);
  });
  const addText = (part, isCdata) =>
    Object.assign(open.at(-1), {
      text: open.at(-1).text + part,
      hasStrayText: open.at(-1).hasStrayText || isCdata || /[^ \t\r\n]/.test(part),
    });
  parser.on("text", (part) => addText(part, false));
  parser.on("cdata", (part) => addText(part, true));
  parser.on("closetag", () => open.pop());
  try {
    parser.write(text).close();
  } catch (error) {
    throw error instanceof Undecided ? error : new Refused();
  }
  return open[0].children[0];
}

/** An element as `unknown` has it. */
function plain(element) {
  const { all, children, text, uri, isNil } = element;
  if (isNil && (children.length > 0 || element.hasStrayText)) throw new Refused();
  if (isNil) return null;
  const keyOf = (name, namespace, own) => (namespace === own ? name : `{${namespace}}${name}`);
  const entries = new Map(
    all
      .filter((each) => !(each.uri === XSI && /^(nil|type)$/.test(each.local)) && !each.uri.endsWith("/xmlns/"))
      .map((each) => [`@${keyOf(each.local, each.uri, "")}`, [each.value]]),
  );
  for (const child of children)
    entries.set(keyOf(child.name, child.uri, uri), [
      ...(entries.get(keyOf(child.name, child.uri, uri)) ?? []),
      plain(child),
    ]);
  if (entries.size === 0) return text;
  if (children.length > 0 ? /[^ \t\r\n]/.test(text) : text !== "" || element.hasStrayText) entries.set("#text", [text]);
  return Object.fromEntries([...entries].map(([key, values]) => [key, values.length > 1 ? values : values[0]]));
}

export function fuzzXml(random, type, { typed, unknown, skipping }, onInput) {
  const settings = { root: "r" };
  const root = (bytes) => {
    const element = treeOf(bytes);
    if (element.name !== "r") throw new Refused();
    return element;
  };
  const value = type.make();
  const text = onInput(typed.stringify(value, { ...settings, indent: random.below(2) }));
  assert.deepEqual(typed.parse(text, settings), value);
  assert.deepEqual(type.fromXml(root(Buffer.from(text))), value);
  for (let i = 0; i < 8; i++) {
    const bytes = onInput(random.damaged(Buffer.from(text), INSERTS));
    // The judge sees neither an integer that a number would change, nor a space that was written as a reference.
    const isStricter = ({ code, message }) => code === "range" || /cannot hold|found the text "&#/.test(message);
    agree(
      unknown.safeParse(bytes, settings),
      () => plain(root(bytes)),
      () => false,
    );
    agree(typed.safeParse(bytes, settings), () => type.fromXml(root(bytes)), isStricter);
    fuzzIssues(typed, bytes, settings);
    const wrapped = Buffer.concat([Buffer.from("<r><x>"), bytes, Buffer.from("</x></r>")]);
    agree(
      skipping.safeParse(wrapped, settings),
      () => (root(wrapped), {}),
      () => false,
    );
  }
}

/** Under an XmlRest, whatever is read is written back as it was, and any other value can take its place. */
export function fuzzRest(random, type, codec, onInput) {
  const whole = codec.encode({ v: type.make() }, { indent: random.below(2) });
  const bytes = onInput(random.damaged(Buffer.from(whole), INSERTS));
  const { ok, value } = codec.safeParse(bytes);
  if (!ok) return;
  // The space inside an object's end tag is not kept.
  const tidy = (text) => text.replace(/(<\/[^>\s]+)\s+>/g, "$1>");
  assert.equal(tidy(codec.stringify(value)), tidy(bytes.toString()));
  value.v = type.make();
  assert.deepEqual(codec.parse(codec.stringify(value)).v, value.v);
}
