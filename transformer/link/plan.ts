import type TS from "typescript";
import type { Module } from "../generate/module.js";

/**
 * What is to be done to one source file. A host applies it to the syntax tree or to the text.
 * The user's own imports and statements are left as they are.
 */
export interface FilePlan {
  /** Go first: the runtime has no side effects, and must be there even for a call made during an import cycle. */
  runtimeImports: NamespaceImport[];
  /** Go after the file's leading imports, which keeps the order in which those run. */
  imports: NamespaceImport[];
  /** JavaScript declarations. They are all hoisted, so their place does not matter. */
  code: string;
  /** Each call's callee and type arguments give way to a generated function. */
  calls: { node: TS.CallExpression; name: string }[];
  /** Functions that return one of the file's own variables, which CommonJS output renames. */
  getters: { name: string; declaration: TS.Identifier }[];
  /** What to add to each class. */
  accessors: { node: TS.ClassLikeDeclaration; members: Accessor[] }[];
  /** An exported function, of `name` and `value`, by which classes that this file cannot import hand themselves over. */
  receiver: { name: string; body: string } | undefined;
  /** Statements that hand a class over, each to follow its declaration. */
  handovers: { after: TS.Statement; code: string }[];
}

/** A getter and a setter for a `#private` field, or a getter that gives the value of some code. */
export type Accessor = { name: string; field: string } | { name: string; constant: string };

export interface NamespaceImport {
  specifier: string;
  /** Nothing for an import that only loads the module. */
  alias: string | undefined;
}

/** A file's plan while it is being made. */
export interface Draft {
  file: TS.SourceFile;
  module: Module;
  plan: FilePlan;
}

export function emptyPlan(): FilePlan {
  return {
    runtimeImports: [],
    imports: [],
    code: "",
    calls: [],
    getters: [],
    accessors: [],
    receiver: undefined,
    handovers: [],
  };
}

/** Equal for two plans that give the same output from the same source. */
export function fingerprintOf(plan: FilePlan): string {
  return JSON.stringify(plan, (_, value: unknown) =>
    typeof value === "object" && value && "pos" in value ? value.pos : value,
  );
}
