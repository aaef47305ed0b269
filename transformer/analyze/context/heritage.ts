// Who extends or implements whom, and the options that pass down.

import type TS from "typescript";
import { hasModifier } from "../../compiler/nodes.js";
import { classOf, declaredSymbolOf, nameOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Format } from "../../model/format.js";
import type { Options } from "../../model/options.js";
import { overlay } from "../../tags/options.js";
import type { TagReader } from "../../tags/tag-reader.js";

/** Options, with the declaration in whose scope `converter=` is to be looked up. */
export interface ScopedOptions extends Options {
  scope?: TS.Node | undefined;
}

export function overlayScoped(under: ScopedOptions, over: ScopedOptions, node?: TS.Node): ScopedOptions {
  return { ...overlay(under, over), scope: over.converter === undefined ? under.scope : (node ?? over.scope) };
}

export class Heritage {
  private readonly options = new Map<Format, Map<TS.Symbol, ScopedOptions>>();
  private readonly lineages = new Map<TS.Symbol, TS.Symbol[]>();
  private readonly classes = new Map<boolean, TS.Symbol[]>();

  constructor(
    private readonly program: TS.Program,
    private readonly checker: TS.TypeChecker,
    private readonly tags: TagReader,
  ) {}

  /** What a class or interface extends, with the parts of a mixin's intersection in order. */
  baseTypesOf(symbol: TS.Symbol): TS.Type[] {
    const declared = this.checker.getDeclaredTypeOfSymbol(symbol);
    const bases = declared.isClassOrInterface() ? this.checker.getBaseTypes(declared) : [];
    return bases.flatMap((base) => (base.isIntersection() ? [...base.types].reverse() : [base]));
  }

  implementedBy(symbol: TS.Symbol): TS.Type[] {
    const clause = classOf(symbol)?.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
    return clause?.types.map((node) => this.checker.getTypeAtLocation(node)) ?? [];
  }

  /** The symbol and all that it extends, the most basic first. */
  chainOf(symbol: TS.Symbol): TS.Symbol[] {
    const bases = this.baseTypesOf(symbol).flatMap((base) => declaredSymbolOf(base) ?? []);
    return [...new Set([...bases.flatMap((base) => this.chainOf(base)), symbol])];
  }

  /** The symbol and all that it extends or implements, the nearest first. */
  lineageOf(symbol: TS.Symbol): TS.Symbol[] {
    let lineage = this.lineages.get(symbol);
    if (!lineage) {
      this.lineages.set(symbol, [symbol]);
      const parents = [...this.baseTypesOf(symbol), ...this.implementedBy(symbol)].flatMap(
        (type) => declaredSymbolOf(type) ?? [],
      );
      this.lineages.set(
        symbol,
        (lineage = [...new Set([symbol, ...parents.flatMap((parent) => this.lineageOf(parent))])]),
      );
    }
    return lineage;
  }

  /** The options of a class, interface, alias or enum, with those it inherits. */
  optionsOf(symbol: TS.Symbol, format: Format): ScopedOptions {
    const known = this.options.get(format) ?? new Map<TS.Symbol, ScopedOptions>();
    this.options.set(format, known);
    let options = known.get(symbol);
    if (options) return options;
    known.set(symbol, (options = {}));
    if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
      for (const parent of this.implementedBy(symbol).flatMap((type) => declaredSymbolOf(type) ?? [])) {
        // Of an interface that is only implemented, a class takes the discriminator alone.
        const { discriminator } = this.optionsOf(parent, format);
        if (discriminator) options = { discriminator };
      }
      for (const parent of this.baseTypesOf(symbol).flatMap((type) => declaredSymbolOf(type) ?? [])) {
        const inherited = { ...this.optionsOf(parent, format) };
        for (const own of ["name", "nameIsInteger", "alias", "fallback", "ignore"] as const) delete inherited[own];
        options = overlayScoped(options, inherited);
      }
    }
    for (const declaration of symbol.declarations ?? []) {
      options = overlayScoped(options, this.tags.optionsOf(declaration, format) ?? {}, declaration);
    }
    if (this.isAbstract(symbol) && !options.untagged) options.discriminator ??= true;
    known.set(symbol, options);
    return options;
  }

  /** A data contract has one namespace, whichever format's tag states it. */
  namespaceOf(symbol: TS.Symbol): string | undefined {
    return this.tags.formats.map((format) => this.optionsOf(symbol, format).namespace).find((uri) => uri !== undefined);
  }

  isAbstract(symbol: TS.Symbol): boolean {
    const declaration = classOf(symbol);
    return declaration !== undefined && hasModifier(declaration, ts.ModifierFlags.Abstract);
  }

  /** The concrete classes that are, extend or implement `base`: bases first, then by name. */
  classesUnder(base: TS.Symbol, format: Format): TS.Symbol[] {
    const inPackage = base.declarations?.some((declaration) => declaration.getSourceFile().isDeclarationFile) ?? false;
    const candidates = new Set([
      ...(classOf(base) ? [base] : []),
      ...this.derivedClasses(false),
      ...(inPackage ? this.derivedClasses(true) : []),
    ]);
    const isLeftOut = (symbol: TS.Symbol): boolean =>
      this.isAbstract(symbol) || (symbol !== base && this.optionsOf(symbol, format).ignore === true);
    return [...candidates]
      .filter((symbol) => this.lineageOf(symbol).includes(base) && !isLeftOut(symbol))
      .sort((a, b) => this.chainOf(a).length - this.chainOf(b).length || (nameOf(a) < nameOf(b) ? -1 : 1));
  }

  /** Classes inside functions are made at run time, and are written as their nearest known ancestor. */
  private derivedClasses(inDeclarationFiles: boolean): TS.Symbol[] {
    let found = this.classes.get(inDeclarationFiles);
    if (found) return found;
    this.classes.set(inDeclarationFiles, (found = []));
    const visit = (node: TS.Node): void => {
      if (ts.isClassLike(node)) {
        const symbol = node.heritageClauses && this.checker.getTypeAtLocation(node).getSymbol();
        if (symbol) found.push(symbol);
      } else if (ts.isVariableStatement(node)) {
        for (const { initializer } of node.declarationList.declarations) if (initializer) visit(initializer);
      } else if (ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) {
        ts.forEachChild(node, visit);
      }
    };
    for (const file of this.program.getSourceFiles()) {
      if (file.isDeclarationFile === inDeclarationFiles && !this.program.isSourceFileDefaultLibrary(file)) visit(file);
    }
    return found;
  }
}
