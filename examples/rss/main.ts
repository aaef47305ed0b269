import { readFileSync } from "node:fs";
import { xml, type XmlNode } from "wireform";

class AtomLink {
  /** @xml attribute */
  href!: URL;
  /** @xml attribute */
  rel?: string;
}

class Item {
  title!: string;
  /** @xml namespace=http://purl.org/dc/elements/1.1/ */
  creator?: string;
  /** @xml name=category */
  categories: string[] = [];
  /** @xml dateFormat=rfc822 */
  pubDate?: Date;
  /** @xml cdata */
  description?: string;
  /** @xml namespace=http://www.w3.org/1999/xhtml */
  body?: XmlNode[];
}

class Channel {
  title!: string;
  link!: URL;
  /** @xml name=link namespace=http://www.w3.org/2005/Atom */
  atomLinks: AtomLink[] = [];
  /** @xml name=item */
  items: Item[] = [];
}

/** @xml name=rss */
class Feed {
  /** @xml attribute */
  version = "2.0";
  channel!: Channel;
}

const feed = xml.parse<Feed>(readFileSync(new URL("../feed.xml", import.meta.url)));
for (const { title, creator, pubDate } of feed.channel.items)
  console.log(`${title}, by ${creator}, ${pubDate?.toISOString()}`);

const textOf = (node: XmlNode): string =>
  typeof node === "string" ? node : node.type === "element" ? node.children.map(textOf).join("") : "";
console.log(feed.channel.items[0].body?.map(textOf).join(""));

const namespaces = {
  atom: "http://www.w3.org/2005/Atom",
  dc: "http://purl.org/dc/elements/1.1/",
  html: "http://www.w3.org/1999/xhtml",
};
console.log(xml.stringify(feed, { namespaces, indent: 2, declaration: true }));
