import { Linter } from "eslint";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { compile, makeFolder } from "../../support/compile.js";

test("a tag that is nearly right gets a warning, and other tools' tags do not", () => {
  const wrong = [
    "@serail writeOnly",
    "@Serial ignore",
    "@writeOnly",
    "@readOnly",
    "@serial(writeOnly)",
    "@serialize name=a",
    "@XML text",
  ];
  const right = [
    "@readonly",
    "@ignore",
    "@serial writeOnly",
    "@social links",
    "@jsx h",
    "@min 1",
    "ann@serail writeOnly",
  ];
  const members = [...wrong, ...right].map((tag, i) => `/** ${tag} */ m${i} = "";`);
  const { errors, warnings } = compile({
    "main.ts": `export class A {\n${members.join("\n")}\n text = "/** @writeOnly */"; // @writeOnly\n}`,
  });
  expect(errors).toEqual([]);
  expect(warnings.map((warning) => /\((\d+),.*91023.*mean "(.*)"/.exec(warning)!.slice(1).join(" "))).toEqual([
    "2 @serial writeOnly",
    "3 @serial ignore",
    "4 @serial writeOnly",
    "5 @serial readOnly",
    "6 @serial writeOnly",
    "7 @serial name",
    "8 @xml text",
  ]);
});

test("wireform check reports errors and warnings, and writes nothing", () => {
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, types: [], outDir: "out", incremental: true } });
  const check = (source: string) => {
    const cwd = makeFolder({ "tsconfig.json": tsconfig, "a.ts": source });
    const { status, stdout, stderr } = spawnSync(process.execPath, [resolve("dist/command.js"), "check"], {
      cwd,
      encoding: "utf8",
    });
    expect(readdirSync(cwd).sort()).toEqual(["a.ts", "node_modules", "tsconfig.json"]);
    return [status, stderr + stdout];
  };
  const source = "export class A {\n/** @writeOnly */ a = 1;\n}";
  expect(check(source)).toEqual([0, expect.stringMatching(/a\.ts\(2,5\).*91023[^]*0 errors, 1 warning\./)]);
  expect(check(`${source}\n/** @serial nmae=b */ class B {}`)).toEqual([
    1,
    expect.stringMatching(/91023[^]*a\.ts\(4,13\).*91009/),
  ]);
});

test("generated code keeps to the syntax of an old target", () => {
  const program = compile(
    {
      "main.ts": `import { json, xml } from "wireform";
        abstract class Shape { /** @serial extra */ rest = new Map<string, unknown>(); }
        class Dot extends Shape { id?: bigint; at = new Date(0); pair: [string, ...number[]] = [""]; /** @serial writeOnly */ key = ""; }
        type Model = { shapes: Shape[]; either: string | { a: 1 } | { b: Set<string> } };
        const model: Model = { shapes: [new Dot()], either: { a: 1 } };
        for (const codec of [json.codec<Model>(), xml.codec<Model>({ root: "m" })]) console.log(codec.parse(codec.stringify(model)).shapes.length);
        export const others = () => [json.patch(model, "{}"), json.parse<Model>("", { references: "preserve" })];`,
    },
    { compilerOptions: { target: ts.ScriptTarget.ES2015, lib: ["lib.es2022.d.ts", "lib.dom.d.ts"] } },
  );
  expect(new Linter().verify(program.output(), { languageOptions: { ecmaVersion: 2015 } })).toEqual([]);
  expect(program.run()).toBe("1\n1");
});

test("a CommonJS script with no imports", () => {
  const script = `declare const require: (name: string) => any;
    class Q { a = 1; }
    const wireform: typeof import("wireform") = require("wireform");
    console.log(wireform.json.parse<Q>('{"a":2}'));`;
  const compilerOptions = { module: ts.ModuleKind.CommonJS, moduleDetection: ts.ModuleDetectionKind.Legacy };
  expect(compile({ "main.ts": script }, { commonJs: true, compilerOptions }).run()).toBe("Q { a: 2 }");
});
