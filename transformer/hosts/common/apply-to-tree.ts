import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";
import type { Accessor, FilePlan, NamespaceImport } from "../../link/plan.js";
import type { Project } from "../../pipeline/project.js";
import { isScript, leadingImportCount, requireText } from "./leading-imports.js";

export function transformerFor(project: Project): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    const source = project.program.getSourceFile(file.fileName);
    const plan = source && project.planFor(source);
    return plan ? applyToTree(file, plan, context) : file;
  };
}

function applyToTree(file: TS.SourceFile, plan: FilePlan, context: TS.TransformationContext): TS.SourceFile {
  const { factory } = context;
  // Matched by position, because an earlier transformer may have replaced the nodes.
  const placeOf = (node: TS.Node): string => `${ts.getOriginalNode(node).pos}-${ts.getOriginalNode(node).end}`;
  const calls = new Map(plan.calls.map(({ node, name }) => [placeOf(node), name]));
  const accessors = new Map(plan.accessors.map(({ node, members }) => [placeOf(node), members]));

  const visit = (original: TS.Node): TS.Node => {
    const node = ts.visitEachChild(original, visit, context);
    const name = ts.isCallExpression(node) && calls.get(placeOf(node));
    if (name) {
      const callee = ts.setSourceMapRange(factory.createIdentifier(name), node.expression);
      return ts.setOriginalNode(
        ts.setTextRange(factory.createCallExpression(callee, undefined, node.arguments), node),
        node,
      );
    }
    const added = ts.isClassLike(node) && accessors.get(placeOf(node));
    if (!added) return node;
    const members = [...node.members, ...added.flatMap((member) => accessorsFor(factory, member))];
    return ts.isClassDeclaration(node)
      ? factory.updateClassDeclaration(
          node,
          node.modifiers,
          node.name,
          node.typeParameters,
          node.heritageClauses,
          members,
        )
      : factory.updateClassExpression(
          node,
          node.modifiers,
          node.name,
          node.typeParameters,
          node.heritageClauses,
          members,
        );
  };

  // Generated text goes in as the name of an identifier, which the printer copies out unchanged. Parsing it, and
  // sending it through the compiler's own passes, would cost more than all the rest of the transformer.
  const verbatim = (code: string): TS.Statement =>
    factory.createExpressionStatement(factory.createIdentifier(code.trimEnd().replace(/;$/, "")));
  const statements = file.statements.map((statement) => [
    ts.visitNode(statement, visit) as TS.Statement,
    ...plan.handovers.filter(({ after }) => placeOf(after) === placeOf(statement)).map(({ code }) => verbatim(code)),
  ]);
  const { directives, imports } = leadingImportCount(file);
  const load = (each: NamespaceImport): TS.Statement =>
    isScript(ts.getOriginalNode(file) as TS.SourceFile) ? verbatim(requireText(each)) : importOf(factory, each);
  const declare = (name: string, parameters: string[], body: TS.Statement, isExported = false): TS.Statement =>
    factory.createFunctionDeclaration(
      isExported ? [factory.createModifier(ts.SyntaxKind.ExportKeyword)] : undefined,
      undefined,
      name,
      undefined,
      parameters.map((parameter) => factory.createParameterDeclaration(undefined, undefined, parameter)),
      undefined,
      factory.createBlock([body]),
    );
  const all = [
    ...statements.slice(0, directives).flat(),
    ...plan.runtimeImports.map((each) => load(each)),
    ...statements.slice(directives, imports).flat(),
    ...plan.imports.map((each) => load(each)),
    ...statements.slice(imports).flat(),
    // The original node lets CommonJS output turn an exported variable's name into `exports.name`.
    ...plan.getters.map(({ name, declaration }) =>
      declare(
        name,
        [],
        factory.createReturnStatement(ts.setOriginalNode(factory.createIdentifier(declaration.text), declaration)),
      ),
    ),
    ...(plan.receiver ? [declare(plan.receiver.name, ["name", "value"], verbatim(plan.receiver.body), true)] : []),
    ...(plan.code ? [verbatim(plan.code)] : []),
  ];
  return factory.updateSourceFile(file, ts.setTextRange(factory.createNodeArray(all), file.statements));
}

function importOf(factory: TS.NodeFactory, { specifier, alias }: NamespaceImport): TS.Statement {
  const clause =
    alias === undefined
      ? undefined
      : factory.createImportClause(
          undefined,
          undefined,
          factory.createNamespaceImport(factory.createIdentifier(alias)),
        );
  return factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(specifier));
}

function accessorsFor(factory: TS.NodeFactory, accessor: Accessor): TS.ClassElement[] {
  const { name } = accessor;
  const getter = (value: TS.Expression): TS.ClassElement =>
    factory.createGetAccessorDeclaration(
      undefined,
      name,
      [],
      undefined,
      factory.createBlock([factory.createReturnStatement(value)]),
    );
  if ("constant" in accessor) return [getter(factory.createIdentifier(accessor.constant))];
  const access = (): TS.Expression =>
    factory.createPropertyAccessExpression(factory.createThis(), factory.createPrivateIdentifier(accessor.field));
  const parameter = factory.createParameterDeclaration(undefined, undefined, "value");
  const assignment = factory.createExpressionStatement(
    factory.createAssignment(access(), factory.createIdentifier("value")),
  );
  return [
    getter(access()),
    factory.createSetAccessorDeclaration(undefined, name, [parameter], factory.createBlock([assignment])),
  ];
}
