import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import ts from "typescript";
import transformer from "wireform/transformer";

const FOLDER = fileURLToPath(new URL("dist/", import.meta.url));
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
  lib: ["lib.es2022.d.ts"],
};

/** Builds `{ name: source }` in dist/ as one program. Each source gives its loaded `module` or its build `errors`. */
export async function compile(sources) {
  mkdirSync(FOLDER, { recursive: true });
  const pathOf = (name) => `${FOLDER}${name}.ts`;
  const names = Object.keys(sources);
  for (const name of names) writeFileSync(pathOf(name), sources[name]);
  const program = ts.createProgram(names.map(pathOf), OPTIONS);
  const diagnostics = [];
  const before = transformer(program, {}, { ts, addDiagnostic: (each) => diagnostics.push(each) });
  program.emit(undefined, undefined, undefined, false, { before: [before] });
  return Promise.all(
    names.map(async (name) => {
      const file = program.getSourceFile(pathOf(name));
      const errors = diagnostics.filter((each) => !each.file || each.file === file);
      if (errors.length > 0) return { errors };
      return { errors, module: await import(`${pathToFileURL(`${FOLDER}${name}.js`)}?${Math.random()}`) };
    }),
  );
}

export const describeErrors = (errors) =>
  errors.map(({ code, messageText }) => `${code}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`).join("\n");
