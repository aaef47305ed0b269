// The converters that are tagged `converts`.

import type TS from "typescript";
import { sourceOf } from "../../compiler/nodes.js";
import { declaredSymbolOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { isInPackage, type Problem } from "../../model/diagnostics.js";
import type { Format } from "../../model/format.js";
import type { TagReader } from "../../tags/tag-reader.js";
import type { Context, ConverterInfo, Converters } from "../context/context.js";
import { converterFits, converterOf } from "./converters.js";

export class ProgramConverters implements Converters {
  readonly problems: Problem[] = [];
  /** By the declaration of the type that they convert, or else by that type. */
  private readonly bySubject = new Map<TS.Symbol | TS.Type, ConverterInfo[]>();

  constructor(program: TS.Program, tags: TagReader, format: Format) {
    const checker = program.getTypeChecker();
    const visit = (node: TS.Node): void => {
      if (ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) ts.forEachChild(node, visit);
      else if (ts.isVariableStatement(node) && tags.optionsOf(node, format)?.converts)
        for (const { name } of node.declarationList.declarations) this.add(checker, name);
    };
    const files = program.getSourceFiles().filter((file) => file.text.includes("converts") && tags.hasTags(file));
    for (const file of files.sort((a, b) => (a.fileName < b.fileName ? -1 : 1))) visit(file);
  }

  private add(checker: TS.TypeChecker, name: TS.BindingName): void {
    const refuse = (message: string): void =>
      void this.problems.push({ kind: "badConverter", message, source: sourceOf(name) });
    const symbol = checker.getSymbolAtLocation(name);
    const converter = symbol ? converterOf(checker, symbol, name.getText()) : "Give the converter a name of its own.";
    if (typeof converter === "string") return refuse(converter);
    const { value, parameters, ref } = converter;
    if (value.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter))
      return refuse(`${ref.name} does not say which type it converts. Declare it as Converter<T, Wire>.`);
    const known = this.bySubject.get(subjectOf(value)) ?? [];
    const rival = known.find(
      (other) => other.value === value || (other.parameters.length > 0 && parameters.length > 0),
    );
    if (!rival)
      return void this.bySubject.set(
        subjectOf(value),
        parameters.length > 0 ? [...known, converter] : [converter, ...known],
      );
    const own = isInPackage(ref.source) ? rival.ref : ref;
    const message = `${rival.ref.name} and ${ref.name} both convert ${checker.typeToString(value)}. Tag one of them converts, and name the other in converter= where it is wanted.`;
    this.problems.push({ kind: "badConverter", message, source: own.source });
  }

  find(context: Context, type: TS.Type): ConverterInfo | undefined {
    const fitting = this.bySubject.get(subjectOf(type))?.filter((converter) => converterFits(context, converter, type));
    return fitting?.find(({ value }) => value === type) ?? fitting?.[0];
  }

  leadsBack(context: Context, converter: ConverterInfo, type: TS.Type): boolean {
    const met = new Set([converter]);
    for (const { wire } of met) {
      for (const part of new Set([wire, ...context.partsOf(wire, {})])) {
        const next = this.find(context, part);
        if (next === converter || (next && part === type)) return true;
        if (next) met.add(next);
      }
    }
    return false;
  }
}

function subjectOf(type: TS.Type): TS.Symbol | TS.Type {
  return (
    declaredSymbolOf(type) ??
    (type.aliasTypeArguments ? type.aliasSymbol! : type.flags & ts.TypeFlags.EnumLike ? type.symbol : type)
  );
}
