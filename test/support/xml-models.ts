// Small models of real formats. Each declares a few members, and keeps all else in an XmlRest.

import type { XmlElement, XmlRest } from "wireform";

export class Kept {
  /** @xml extra */
  rest?: XmlRest;
}

export class Dependency extends Kept {
  groupId = "";
  artifactId = "";
  version?: string;
  scope = "compile";
  optional = false;
}

/** @xml name=project */
export class Pom extends Kept {
  artifactId = "";
  version?: string;
  /** @xml item=module */
  modules: string[] = [];
  properties: Record<string, string> = {};
  /** @xml item=dependency */
  dependencies: Dependency[] = [];
}

export class FeedItem extends Kept {
  title = "";
  /** @xml dateFormat=rfc822 */
  pubDate?: Date;
}

export class Channel extends Kept {
  title = "";
  ttl?: number;
  item: FeedItem[] = [];
}

/** @xml name=rss */
export class Rss extends Kept {
  /** @xml attribute */
  version = 0;
  channel!: Channel;
}

/** It has no XmlRest of its own. */
export class Entry {
  title = "";
  updated!: Date;
  content?: XmlElement;
}

/** @xml name=feed namespace=http://www.w3.org/2005/Atom */
export class Atom extends Kept {
  title = "";
  updated!: Date;
  entry: Entry[] = [];
}

export class Point extends Kept {
  /** @xml attribute */
  lat = 0;
  /** @xml attribute */
  lon = 0;
  ele: number | null = null;
  time?: Date;
}

/** @xml name=gpx */
export class Gpx extends Kept {
  /** @xml attribute */
  creator = "";
  wpt: Point[] = [];
  trk: { trkseg: { trkpt: Point[] }[] }[] = [];
}

export class Placemark extends Kept {
  description?: string;
  /** @xml name=Track namespace=http://www.google.com/kml/ext/2.2 */
  track?: {
    /** @xml namespace=http://www.opengis.net/kml/2.2 */
    when: Date[];
    /** @xml as=list */
    coord: [number, number, number][];
  };
}

/** @xml name=kml */
export class Kml extends Kept {
  Placemark?: Placemark;
  Folder?: { Placemark: Placemark };
}

export class PropertyGroup extends Kept {
  TargetFrameworks?: string;
  LangVersion?: number;
  VersionPrefix?: string;
}

/** @xml name=Project */
export class Csproj extends Kept {
  PropertyGroup: PropertyGroup[] = [];
}

/** @xml name=x */
export class Placeholder {
  /** @xml attribute */
  id = "";
}

export class Source {
  /** @xml mixed */
  parts: (string | Placeholder)[] = [];
}

/** @xml name=xliff */
export class Xliff extends Kept {
  file!: { body: { "trans-unit": { source: Source }[] } };
}

/** @xml name=plist */
export class Plist extends Kept {
  dict!: { key: string[]; string: string[] };
}

export class Path extends Kept {
  /** @xml attribute */
  class?: string;
}

/** @xml name=svg */
export class Svg extends Kept {
  /** @xml attribute as=list */
  viewBox: number[] = [];
  path: Path[] = [];
}

/** @xml name=urlset */
export class Sitemap extends Kept {
  url: { loc: string; changefreq?: "always" | "hourly" | "daily" | "weekly" | "monthly" }[] = [];
}

/** @xml name=document */
export class Word extends Kept {
  body!: { p: { r: { t?: string }[] }[] };
}
