import { json, xml, type XmlDocument } from "wireform";

const text = '<note to="Ann"><!-- urgent -->High water at <b>06:12</b>.</note>';

// `unknown` is short, and keeps neither order nor comments.
console.log(json.stringify(xml.parse<unknown>(text)));

// An XmlDocument keeps both, so the way back gives the same document.
const stored = json.stringify(xml.parse<XmlDocument>(text), { indent: 2, width: 100 });
console.log(stored);
console.log(xml.stringify(json.parse<XmlDocument>(stored)));
