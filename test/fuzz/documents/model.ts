import { json, xml, type XmlDocument, type XmlElement, type XmlRest } from "wireform";

export class Leaf {
  /** @xml attribute */
  id?: string;
  /** @xml text */
  text = "";
}

/** @xml name=b */
export class Bold {
  /** @xml mixed */
  parts: (string | Bold | XmlElement)[] = [];
}

/** @xml name=node */
export class Node {
  /** @xml attribute */
  id = "none";
  /** @xml attribute namespace=urn:1 */
  n?: number;
  name?: string;
  count: number | null = null;
  /** @xml namespace=urn:2 */
  tag: string[] = [];
  /** @xml item=count */
  list: number[] = [];
  leaf?: Leaf;
  b?: Bold;
  node: Node[] = [];
  /** @xml extra */
  rest?: XmlRest;
}

export const nodes = xml.codec<Node>();
export const documents = xml.codec<XmlDocument>();
export const dataOf = (node: Node) => json.toValue(node);
