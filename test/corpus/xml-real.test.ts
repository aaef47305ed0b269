// Files as real programs wrote them, judged by xmllint's canonical form.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { json, xml, type XmlDocument } from "wireform";
import * as models from "../support/xml-models.js";
import { corpus } from "./folder.js";

const read = (name: string) => readFileSync(join(corpus, "xml-real", name));
const canonical = (input: Uint8Array | string) =>
  execFileSync("xmllint", ["--c14n", "--nonet", "-"], { input, encoding: "utf8", stdio: "pipe" });

const [pom, rss, atom] = [xml.codec<models.Pom>(), xml.codec<models.Rss>(), xml.codec<models.Atom>()];
const [gpx, kml, word] = [xml.codec<models.Gpx>(), xml.codec<models.Kml>(), xml.codec<models.Word>()];

/** Each file, with its codec, the path of one value, and another value for that. */
const EDITS = {
  "app-info.plist": [xml.codec<models.Plist>(), "dict.string.7", "3.0.0"],
  "cdata.kml": [kml, "Placemark.description", "NEW"],
  "empty-elevation.gpx": [gpx, "trk.0.trkseg.0.trkpt.1.ele", 1234],
  "extensions.gpx": [gpx, "wpt.1.lon", 55],
  "feed-latin1.rss": [rss, "channel.item.3.title", "NEW"],
  "feed-news.atom": [atom, "entry.2.title", "NEW"],
  "feed-podcast.rss": [rss, "channel.ttl", 61],
  "feed-releases.atom": [atom, "title", "NEW"],
  "inline.xliff": [xml.codec<models.Xliff>(), "file.body.trans-unit.0.source.parts.1.id", "NEW"],
  "library.csproj": [xml.codec<models.Csproj>(), "PropertyGroup.0.VersionPrefix", "12.0.0"],
  "logo.svg": [xml.codec<models.Svg>(), "path.1.class", "NEW"],
  "module-pom.xml": [pom, "dependencies.1.artifactId", "NEW"],
  "parent-pom.xml": [pom, "version", "3"],
  "sitemap.xml": [xml.codec<models.Sitemap>(), "url.1.loc", "NEW"],
  "track.kml": [kml, "Folder.Placemark.track.when.2", new Date(0)],
  "word-text-box.xml": [word, "body.p.0.r.0.t", "NEW"],
  "word-underline.xml": [word, "body.p.0.r.1.t", "NEW"],
} as const;

test("every file has a model", () => {
  expect(Object.keys(EDITS)).toEqual(readdirSync(join(corpus, "xml-real")).sort());
});

describe.each(Object.keys(EDITS))("%s", (name) => {
  const bytes = read(name);
  const [codec, path, changed] = EDITS[name];

  test("comes back as an XmlDocument, also by way of JSON", () => {
    const document = xml.parse<XmlDocument>(bytes);
    expect(canonical(xml.encode(document))).toBe(canonical(bytes));
    expect(json.parse<XmlDocument>(json.encode(document))).toEqual(document);
  });

  test("comes back through its model, to the byte if it is UTF-8", () => {
    const written = Buffer.from(codec.encode(codec.parse(bytes)));
    expect(canonical(written)).toBe(canonical(bytes));
    if (!name.includes("latin1")) expect(written.toString()).toBe(bytes.toString());
  });

  test("changes only in the value that is changed", () => {
    const value = codec.parse(bytes);
    const steps = path.split(".");
    steps.slice(0, -1).reduce((object, step) => object[step], value)[steps.at(-1)] = changed;
    const [before, after] = [bytes, codec.encode(value)].map((each) => canonical(each).split(/(<|>|")/));
    const start = before.findIndex((token, i) => token !== after[i]);
    const sameAtEnd = before
      .slice()
      .reverse()
      .findIndex((token, i) => token !== after.at(-1 - i));
    const text = changed instanceof Date ? changed.toISOString() : String(changed);
    if (before.length === after.length) expect([after[start], start + sameAtEnd + 1]).toEqual([text, after.length]);
    else expect(after.join("").replace(`<w:t>${text}</w:t>`, "")).toBe(before.join(""));
  });

  test("has the same values after xml.format", () => {
    const formatted = xml.format(bytes);
    expect(xml.format(formatted)).toBe(formatted);
    expect(xml.parse<unknown>(formatted)).toEqual(xml.parse<unknown>(bytes));
  });
});

test("an item that is added to a POM goes beside its siblings, indented like them", () => {
  const text = read("module-pom.xml").toString();
  const project = pom.parse(text);
  project.dependencies.push(Object.assign(new models.Dependency(), { groupId: "g", artifactId: "a" }));
  const members = [
    "<groupId>g</groupId>",
    "<artifactId>a</artifactId>",
    "<scope>compile</scope>",
    "<optional>false</optional>",
  ];
  const added = `\n    <dependency>${members.map((each) => `\n      ${each}`).join("")}\n    </dependency>`;
  expect(pom.stringify(project)).toBe(text.replace("\n  </dependencies>", `${added}$&`));
});
