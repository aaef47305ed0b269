#!/usr/bin/env node
// The `wireform` command.

import { parseArgs } from "node:util";
import { UserError } from "../compiler/user-error.js";
import { build, watch } from "./command/build.js";
import { check } from "./command/check.js";
import { expand } from "./command/expand.js";

const HELP = `Usage:
  wireform build [-p TSCONFIG] [--watch]   Check and compile a project, after those it references.
  wireform expand [-p TSCONFIG] FILE       Print a file with the code that is generated for it.
  wireform check [-p TSCONFIG]             Report Wireform's errors and warnings, and write nothing.

Options:
  -p, --project TSCONFIG   A tsconfig file or its folder. By default, the nearest tsconfig.json.
  -w, --watch              Build again on every change.
  -h, --help               Print this text.`;

const OPTIONS = {
  project: { type: "string", short: "p" },
  watch: { type: "boolean", short: "w" },
  help: { type: "boolean", short: "h" },
} as const;

function misuse(problem: string): UserError {
  return new UserError(`wireform: ${problem}\n\n${HELP}`);
}

function run(): void {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command, ...operands] = positionals;
  if (values.help) return console.log(HELP);
  if (command === "build") {
    if (operands.length > 0) throw misuse("build takes no file. Name a tsconfig with -p.");
    if (values.watch) watch(values.project);
    else if (!build(values.project)) process.exitCode = 1;
  } else if (command === "check") {
    if (operands.length > 0 || values.watch) throw misuse("check takes no file, and no option but -p.");
    if (!check(values.project)) process.exitCode = 1;
  } else if (command === "expand") {
    if (operands.length !== 1 || values.watch) throw misuse("expand takes one file, and no option but -p.");
    expand(operands[0]!, values.project);
  } else throw misuse(command === undefined ? "name a command." : `there is no command "${command}".`);
}

try {
  run();
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  const known = code?.startsWith("ERR_PARSE_ARGS") ? misuse(message.replace(/\. To specify.*/, ".")) : error;
  if (!(known instanceof UserError)) throw error;
  console.error(known.message);
  process.exitCode = 1;
}
