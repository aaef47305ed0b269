// How one module can import a value that another declares.

import { posix } from "node:path";
import type TS from "typescript";
import { resolveAlias } from "../compiler/types.js";
import { ts } from "../compiler/typescript.js";
import type { ValueRef } from "../model/types.js";
import { type Import, type ImportGraph, isTypeOnlyImport } from "./import-graph.js";

export interface Route {
  specifier: string;
  /** From the module's namespace to the value. */
  path: string[];
}

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;

export class Specifiers {
  private readonly exported = new Map<TS.Symbol, Map<string, string>>();
  private externals: [TS.SourceFile, Import][] | undefined;

  constructor(
    private readonly program: TS.Program,
    private readonly graph: ImportGraph,
    /** A bundler resolves source files, where the compiler's output has to name other output. */
    private readonly forBundler: boolean,
  ) {}

  /** Nothing if the value is not exported to `from`. */
  routeTo(ref: ValueRef, from: TS.SourceFile): Route | undefined {
    const target = this.program.getSourceFile(ref.source.file)!;
    if (!ref.path) return undefined;
    const [, ...rest] = ref.path;
    const via = (module: TS.Symbol | undefined, specifier: () => string): Route | undefined => {
      const name = module && this.exportsOf(module).get(`${ref.source.file}:${ref.rootStart}`);
      if (name === undefined) return undefined;
      // Node gives an ES module the whole of a CommonJS module as its default export.
      const file = module!.declarations?.find(ts.isSourceFile);
      const isWrapped =
        name === "default" &&
        !this.forBundler &&
        from.impliedNodeFormat === ts.ModuleKind.ESNext &&
        file &&
        this.isCommonJs(file);
      return { specifier: specifier(), path: [...(isWrapped ? ["default"] : []), name, ...rest] };
    };
    if (this.graph.sources.includes(target))
      return via(this.program.getTypeChecker().getSymbolAtLocation(target), () => this.between(from, target));
    // A package or a referenced project is reached as the program's own files reach it.
    this.externals ??= this.graph.sources.flatMap((file) =>
      this.graph
        .importsOf(file)
        .flatMap((each): [TS.SourceFile, Import][] =>
          each.target && this.graph.sources.includes(each.target) ? [] : [[file, each]],
        ),
    );
    for (const [file, { module, specifier }] of [
      ...this.externals.filter(([each]) => each === from),
      ...this.externals,
    ]) {
      const route = via(module, () =>
        specifier.startsWith(".") ? relative(from, posix.join(posix.dirname(file.fileName), specifier)) : specifier,
      );
      if (route) return route;
    }
    return undefined;
  }

  /** The name under which a module exports each value, by where that value is declared. */
  private exportsOf(module: TS.Symbol): Map<string, string> {
    let names = this.exported.get(module);
    if (names) return names;
    this.exported.set(module, (names = new Map<string, string>()));
    const checker = this.program.getTypeChecker();
    for (const symbol of checker.getExportsOfModule(module)) {
      // Only values are properties of a module's type, so this leaves out `export type`.
      if (!checker.getPropertyOfType(checker.getTypeOfSymbol(module), symbol.name)) continue;
      for (const declaration of resolveAlias(checker, symbol).declarations ?? []) {
        const start = ((declaration as TS.NamedDeclaration).name ?? declaration).getStart();
        const key = `${declaration.getSourceFile().fileName}:${start}`;
        if (!names.has(key) || names.get(key) === "default") names.set(key, symbol.name);
      }
    }
    return names;
  }

  private isCommonJs(file: TS.SourceFile): boolean {
    const { module } = this.program.getCompilerOptions();
    const followsNode = module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
    return followsNode
      ? file.impliedNodeFormat === ts.ModuleKind.CommonJS
      : module === ts.ModuleKind.CommonJS || file.fileName.endsWith(".cts");
  }

  /** A relative specifier between two of the program's own files. */
  between(from: TS.SourceFile, target: TS.SourceFile): string {
    const path = relative(from, target.fileName);
    if (this.forBundler) return path;
    const flavour = EXTENSION.exec(path)![1]!;
    const isBare = ({ specifier, statement }: Import): boolean =>
      specifier.startsWith(".") && !/\.[cm]?[jt]sx?$|\.json$/.test(specifier) && !isTypeOnlyImport(statement);
    // Tools that run .ts files directly find them only without an extension; Node's ES modules only with one.
    if (flavour === "" && (this.isCommonJs(from) || this.graph.importsOf(from).some(isBare)))
      return path.replace(EXTENSION, "");
    const keepsJsx = path.endsWith("x") && this.program.getCompilerOptions().jsx === ts.JsxEmit.Preserve;
    return path.replace(EXTENSION, keepsJsx ? ".jsx" : `.${flavour}js`);
  }
}

function relative(from: TS.SourceFile, to: string): string {
  // The leading slash keeps a Windows drive letter from being read as a relative folder.
  const path = posix.relative(`/${posix.dirname(from.fileName)}`, `/${to}`);
  return path.startsWith("../") || path === ".." ? path : `./${path}`;
}
