import terser from "@rollup/plugin-terser";
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";

function sourcesIn(folder) {
  return readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".ts") ? `${folder}/${name}` : []));
}

function namesIn(paths, pick) {
  const names = new Set();
  const visit = (node) => {
    for (const name of pick(node) ?? []) names.add(name);
    ts.forEachChild(node, visit);
  };
  for (const path of paths) visit(ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true));
  return names;
}

/**
 * A Rollup plugin for the compact build. Users' minifiers cannot shorten property names, so this shortens the members
 * of the runtime's classes, except those that generated code or the public types spell.
 */
export function shortenNames() {
  const isMember = (node) =>
    node.parent && (ts.isClassLike(node.parent) || ts.isParameterPropertyDeclaration(node, node.parent));
  const members = namesIn(sourcesIn("runtime"), (node) => (isMember(node) && node.name?.text ? [node.name.text] : []));
  const spelled = namesIn(
    [...["transformer/generate", "transformer/formats", "runtime/api"].flatMap(sourcesIn), "runtime/index.ts"],
    (node) => (ts.isSourceFile(node) ? [] : node.text?.match(/\w+/g)),
  );
  const regex = new RegExp(`^(${[...members].filter((name) => !spelled.has(name)).join("|")})$`);
  return terser({
    // One worker with one cache gives every chunk the same short names.
    maxWorkers: 1,
    nameCache: {},
    module: true,
    compress: { passes: 2, inline: 1, join_vars: false },
    mangle: { properties: { regex, builtins: false } },
    format: { preserve_annotations: true },
  });
}
