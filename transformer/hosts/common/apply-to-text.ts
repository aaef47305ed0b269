import MagicString from "magic-string";
import type TS from "typescript";
import { js } from "../../generate/code.js";
import type { FilePlan, NamespaceImport } from "../../link/plan.js";
import { isScript, leadingImportCount, requireText } from "./leading-imports.js";

/** The result is still TypeScript, for the bundler's own step to strip. */
export function applyToText(file: TS.SourceFile, plan: FilePlan): MagicString {
  const text = new MagicString(file.text);
  const { statements } = file;
  for (const { node, name } of plan.calls) {
    const [start, end] = [node.getStart(), node.arguments.pos - 1];
    text.update(start, end, name + file.text.slice(start, end).replace(/[^\r\n]/g, ""));
  }
  const importText = (each: NamespaceImport): string => (isScript(file) ? requireText(each) : importStatement(each));
  for (const { node, members } of plan.accessors) {
    const pairs = members.map(({ name, ...source }) =>
      "constant" in source
        ? `get ${name}() { return ${source.constant}; }`
        : `get ${name}() { return this.${source.field}; } set ${name}(value) { this.${source.field} = value; }`,
    );
    text.appendLeft(node.members.pos, ` ${pairs.join(" ")}`);
  }
  const { directives, imports } = leadingImportCount(file);
  // Each goes on the line of an existing statement, so the user's line numbers hold even without a source map.
  const insertAfter = (count: number, code: string): void => {
    if (code && count > 0) text.appendLeft(statements[count - 1]!.end, `; ${code}`);
    else if (code)
      text.appendLeft(statements[0]!.getFullStart() + (/^#!.*\r?\n/.exec(file.text)?.[0].length ?? 0), `${code} `);
  };
  insertAfter(directives, plan.runtimeImports.map(importText).join(" "));
  insertAfter(imports, plan.imports.map(importText).join(" "));
  for (const { after, code } of plan.handovers) insertAfter(statements.indexOf(after) + 1, code);
  return text.append(`\n;\n${declarationsOf(plan)}`);
}

function importStatement({ specifier, alias }: NamespaceImport): string {
  return `import ${alias === undefined ? "" : `* as ${alias} from `}${js`${specifier}`.text};`;
}

function declarationsOf({ getters, receiver, code }: FilePlan): string {
  const functions = getters.map(({ name, declaration }) => `function ${name}() { return ${declaration.text}; }\n`);
  return (
    functions.join("") + (receiver ? `export function ${receiver.name}(name, value) { ${receiver.body} }\n` : "") + code
  );
}
