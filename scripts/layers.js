// The order of the source folders. Each imports only from those before it, and ESLint holds it to that.

import { posix } from "node:path";

const under = (parent, names) => names.split(" ").map((name) => posix.join(parent, name));

const SHARED_RUNTIME = under(
  "runtime",
  "api errors bytes members values settings io scalars unions keyed streams calls servers",
);
const SHARED_TRANSFORMER = under(
  "transformer",
  "model compiler tags analyze/context analyze/types analyze/objects analyze check generate generate/unions generate/keyed",
);

/** A format's folders come after the shared ones, and cannot see another format's. */
const RUNTIME_FORMATS = [
  under(
    "runtime/json",
    "syntax scan read write layout unions direct schema values calls stream patch operations parts .",
  ),
  under("runtime/xml", "syntax dtd read write unions markup rest calls stream parts ."),
  under("runtime/msgpack", "syntax read write unions calls ."),
];
const TRANSFORMER_FORMATS = [
  under("transformer/formats/json", "text ."),
  ["transformer/formats/xml"],
  ["transformer/formats/msgpack"],
];
const DRIVER = under(
  "transformer",
  "link pipeline hosts/common hosts/bundlers hosts/command hosts/cache hosts/adapters hosts",
);

function inOrder(folders, before) {
  return folders.map((folder, i) => [folder, [...before, ...folders.slice(0, i)]]);
}

/** Each folder, to the folders that it may import from. */
export const LAYERS = new Map([
  ...inOrder(SHARED_RUNTIME, []),
  ...RUNTIME_FORMATS.flatMap((folders) => inOrder(folders, SHARED_RUNTIME)),
  ["runtime", [...SHARED_RUNTIME, ...RUNTIME_FORMATS.flat()]],
  ...inOrder(SHARED_TRANSFORMER, SHARED_RUNTIME),
  ...TRANSFORMER_FORMATS.flatMap((folders) => inOrder(folders, [...SHARED_RUNTIME, ...SHARED_TRANSFORMER])),
  ["transformer/formats", [...SHARED_TRANSFORMER, ...TRANSFORMER_FORMATS.flat()]],
  ...inOrder(DRIVER, [...SHARED_RUNTIME, ...SHARED_TRANSFORMER, "transformer/formats"]),
]);

/** ESLint's configuration for each folder. */
export const layerRules = [...LAYERS].map(([folder, allowed]) => {
  const prefixes = [folder, ...allowed].map((other) => posix.relative(folder, other).replace(/^(?!\.\.)/, "./"));
  const pattern = prefixes.map((prefix) => prefix.replace(/\/$/, "").replaceAll(".", "\\.")).join("|");
  const patterns = [
    { regex: `^(?=\\.)(?!(?:${pattern})/[^/]+$)`, message: "Imports run one way: see scripts/layers.js." },
    ...(folder.startsWith("runtime") ? [{ regex: "^[^.]", message: "The runtime has no dependencies." }] : []),
  ];
  return { files: [`${folder}/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});
