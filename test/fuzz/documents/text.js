// Well-formed documents with all of XML's ways to spell things, whose names are often those of model.ts.

const SPACES = ["", "", " ", "\n", "\n  ", "\r\n\t", "\n\n    "];
const TEXTS = ["a", "b c", " ", "é", "😀", "&amp;", "&#x3C;", "&#13;", ">", "\r\n", "<![CDATA[<&]]>", "<![CDATA[]]>"];
const NOTES = ["<!--c-->", "<!-- <a> -->", "<?p?>", "<?p a > b ?>"];
const NUMBERS = ["1", " 2 ", "03", "4.50", "5e0", "<![CDATA[6]]>", "&#55;"];
const VALUES = ["", "v", "a b", "&lt;&#10;", "é>", "p:x", "\t"];
const URIS = ["urn:1", "urn:2", "urn:3"];
const CHILDREN = {
  node: ["name", "count", "tag", "tag", "list", "leaf", "b", "node", "node", "other", "other"],
  list: ["count"],
  b: ["b", "other"],
  other: ["other", "name", "node"],
};

export class DocumentMaker {
  constructor(random) {
    this.random = random;
  }

  document() {
    const { random } = this;
    const around = () => random.list(2, () => random.pick(NOTES) + random.pick(SPACES)).join("");
    const declaration = random.pick(["", '<?xml version="1.0"?>', "<?xml version='1.0' encoding='utf-8' ?>\n"]);
    const doctype = random.pick(["", "", '<!DOCTYPE node SYSTEM "n.dtd">\n']);
    return declaration + around() + doctype + this.#element("node", { "": "" }, undefined, 0) + around();
  }

  /** `wanted` is the namespace that the model would have it in, if that is known. */
  #element(name, outer, wanted, depth) {
    const { random } = this;
    const scope = { ...outer };
    const attributes = new Map();
    const declare = (prefix, uri) => attributes.set(prefix ? `xmlns:${prefix}` : "xmlns", (scope[prefix] = uri));
    if (random.chance(depth === 0 ? 0.8 : 0.1)) declare(random.pick(["p", "q"]), random.pick(URIS));
    const uri = wanted !== undefined && random.chance(0.9) ? wanted : random.pick(depth ? ["urn:3"] : ["", ...URIS]);
    const known = Object.keys(scope).filter((each) => scope[each] === uri);
    const prefix = known.length > 0 ? random.pick(known) : uri === "" ? "" : random.pick(["", "r"]);
    if (known.length === 0) declare(prefix, uri);
    for (const each of ["id", "other", "xml:lang"]) if (random.chance(0.25)) attributes.set(each, random.pick(VALUES));
    if (scope.p && random.chance(0.3)) attributes.set("p:n", random.pick(["1", "2.0", " 3"]));
    const spelled = random.shuffled([...attributes]).map(([key, value]) => {
      const quote = random.pick(`"'`);
      return `${random.pick([" ", " ", "\n  "])}${key}${random.pick(["=", "=", " = "])}${quote}${value}${quote}`;
    });
    const tag = prefix ? `${prefix}:${name}` : name;
    const start = `<${tag}${spelled.join("")}${random.pick(["", "", " "])}`;
    const content = this.#content(name, scope, uri, depth);
    return content === "" && random.chance(0.5) ? `${start}/>` : `${start}>${content}</${tag}>`;
  }

  #content(name, scope, uri, depth) {
    const { random } = this;
    const note = () => (random.chance(0.15) ? random.pick(NOTES) : "");
    const text = () => random.list(2, () => random.pick(TEXTS) + note()).join("");
    if (name === "count") return note() + random.pick(NUMBERS) + note();
    if (!CHILDREN[name]) return text();
    const gap = name === "b" || name === "other" ? text : () => random.pick(SPACES) + note() + random.pick(SPACES);
    const child = (each) => this.#element(each, scope, each === "tag" ? "urn:2" : uri, depth + 1) + gap();
    return gap() + random.list(Math.max(7 - depth * 2, 0), () => child(random.pick(CHILDREN[name]))).join("");
  }
}
