// Builds small projects on disk through the transformer's syntax-tree host, as ts-patch does.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { onTestFinished, vi } from "vitest";
import transformer from "wireform/transformer";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const libraries = new Map();

/** `packages` are folders to link into its node_modules, by name. */
export function makeFolder(files: Record<string, string>, packages: Record<string, string> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "wireform-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, target] of Object.entries({ wireform: ROOT, ...packages })) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(target, join(folder, "node_modules", name), "junction");
  }
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

interface Options {
  commonJs?: boolean;
  compilerOptions?: ts.CompilerOptions;
  defaults?: object;
  packages?: Record<string, string>;
}

export function compile(
  files: Record<string, string>,
  { commonJs, compilerOptions, defaults, packages }: Options = {},
) {
  const folder = makeFolder(
    { "package.json": JSON.stringify({ type: commonJs ? "commonjs" : "module" }), ...files },
    packages,
  );
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    skipLibCheck: true,
    rootDir: folder,
    outDir: join(folder, "out"),
    ...compilerOptions,
  };
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => {
    if (!/\/typescript\/lib\//.test(name)) return parse(name, ...rest);
    return libraries.get(name) ?? libraries.set(name, parse(name, ...rest)).get(name);
  };
  const roots = Object.keys(files).filter((name) => /\.[cm]?tsx?$/.test(name) && !name.startsWith("node_modules"));
  const program = ts.createProgram(
    roots.map((name) => join(folder, name)),
    options,
    host,
  );
  const diagnostics = program.getRootFileNames().flatMap((name) => {
    const file = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const before = transformer(program, { defaults }, { ts, addDiagnostic: (each) => diagnostics.push(each) });
  program.emit(undefined, undefined, undefined, false, { before: [before] });
  const warnings = warn.mock.calls.map(([text]) => text.replace(/\S*wireform-\w+\//, ""));
  warn.mockRestore();

  const errors = diagnostics.map(({ file, start, code, messageText }) => {
    const { line, character } = file?.getLineAndCharacterOfPosition(start!) ?? {};
    const place = file ? `${relative(folder, file.fileName)}(${line! + 1},${character! + 1}): ` : "";
    return `${place}TS${code}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  return {
    errors,
    warnings,
    folder,
    output: (name = "main.js") => readFileSync(join(folder, "out", name), "utf8"),
    run(name = "main.js", nodeOptions: string[] = []) {
      if (errors.length > 0) throw new Error(errors.join("\n"));
      return execFileSync(process.execPath, [...nodeOptions, join(folder, "out", name)], {
        cwd: folder,
        encoding: "utf8",
      }).trimEnd();
    },
  };
}
