// A round of the documents mode: generated XML must survive XmlDocument, xml.format, and edits through an XmlRest.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { xml } from "wireform";
import { compile, describeErrors } from "../compile.js";
import { Random } from "../random.js";
import { DocumentMaker } from "./text.js";

const DOCUMENTS_PER_ROUND = 500;

/** All that saxes sees in a document, with adjacent text joined. */
function eventsOf(text) {
  const parser = new SaxesParser({ xmlns: true });
  const events = [];
  const addText = (part) => part && events.push(events.at(-1)?.[0] === '"' ? events.pop() + part : `"${part}`);
  parser.on("opentag", ({ name, uri, attributes }) => {
    events.push(
      `<${name} ${uri}`,
      ...Object.values(attributes).map((each) => `@${each.name} ${each.uri} ${each.value}`),
    );
  });
  parser.on("closetag", () => events.push(">"));
  parser.on("text", addText);
  parser.on("cdata", addText);
  for (const kind of ["comment", "doctype", "processinginstruction"])
    parser.on(kind, (node) => events.push(`!${JSON.stringify(node)}`));
  parser.write(text).close();
  return events;
}

const nodesIn = (node) => [node, ...node.node.flatMap(nodesIn)];
const withoutSpace = (events) => events.filter((event) => !/^"\s*$/.test(event));

/** What is left of each list once their common start and end are gone. */
function differences(before, after) {
  let [start, end] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return [before, after].map((events) => events.slice(start, events.length - end));
}

function edit(random, root, { Node, Leaf, Bold }) {
  const all = nodesIn(root);
  const node = random.pick(all);
  const insert = (list, item) => list.splice(random.below(list.length + 1), 0, item);
  const remove = (list) => list.splice(random.below(list.length), 1);
  random.pick([
    () => (node.id = random.text()),
    () => (node.n = random.pick([undefined, random.number()])),
    () => (node.name = random.pick([undefined, random.text()])),
    () => (node.count = random.pick([null, random.number()])),
    () => insert(node.tag, random.text()),
    () => insert(node.list, random.below(7)),
    () => remove(random.pick([node.tag, node.list, node.node])),
    () => random.pick([node.tag, node.list, node.node]).reverse(),
    () => insert(node.node, new Node()),
    () => insert(node.node, structuredClone({ ...random.pick(all), node: [], leaf: undefined, b: undefined })),
    () => insert(root.node, remove(node.node)[0] ?? new Node()),
    () => ((node.leaf ??= new Leaf()).text = random.text()),
    () => insert((node.b ??= new Bold()).parts, new Bold()),
  ])();
}

/** An XmlElement that has moved may have other prefixes. */
const comparable = (data) =>
  JSON.stringify(data, (key, value) => {
    if (key === "prefix") return undefined;
    if (key === "attributes") return value.filter(({ namespace }) => !namespace.endsWith("/xmlns/"));
    return value;
  });

function check(random, text, module, count) {
  const { nodes, documents, dataOf } = module;
  const events = eventsOf(text);
  assert.deepEqual(eventsOf(documents.stringify(documents.parse(text))), events);
  assert.deepEqual(withoutSpace(eventsOf(xml.format(text))), withoutSpace(events));
  count("documents");
  const result = nodes.safeParse(text);
  if (!result.ok) return count(`refused by the model: ${result.error.code}`);
  const root = result.value;
  const same = nodes.stringify(root);
  assert.deepEqual(eventsOf(same), events);
  // An XmlElement has its values, and not their spelling.
  if (!JSON.stringify(root).includes('"element"')) assert.equal(same, text);

  const named = nodesIn(root).filter(({ name }) => name);
  if (named.length > 0) {
    random.pick(named).name = "changed";
    const [before, after] = differences(events, eventsOf(nodes.stringify(root))).map((left) =>
      left.filter((event) => event[0] !== "!"),
    );
    assert.deepEqual([before.filter((event) => event[0] !== '"'), after], [[], ['"changed']]);
    count("one value changed");
  }
  for (let i = 0; i < 4; i++) {
    edit(random, root, module);
    const written = nodes.stringify(root);
    eventsOf(written);
    const again = nodes.safeParse(written);
    // An undeclared element in no namespace may be all that is left of a member's name.
    if (again.error?.message.includes('namespace=""')) return count("edits: exempt, a namespace error");
    assert(again.ok, `${again.error?.message} in ${written}`);
    assert.equal(comparable(dataOf(again.value)), comparable(dataOf(root)), written);
    count("edits");
  }
}

let built;

export async function documentsRound(seed, count) {
  built ??= (await compile({ documents: readFileSync(new URL("model.ts", import.meta.url), "utf8") }))[0];
  assert(built.module, describeErrors(built.errors));
  const random = new Random(seed);
  for (let i = 0; i < DOCUMENTS_PER_ROUND; i++) {
    const text = new DocumentMaker(random).document();
    try {
      check(random, text, built.module, count);
    } catch (error) {
      console.error(`documents --seed ${seed}, input:\n${JSON.stringify(text)}`);
      throw error;
    }
  }
}
