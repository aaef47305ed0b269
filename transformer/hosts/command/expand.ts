// `wireform expand`.

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { UserError } from "../../compiler/user-error.js";
import { Session } from "../bundlers/session.js";

export function expand(file: string, tsconfig: string | undefined): void {
  if (!existsSync(file)) throw new UserError(`Wireform: ${file} does not exist.`);
  if (!/\.[cm]?tsx?$/.test(file)) throw new UserError(`Wireform: ${file} is not a TypeScript file.`);
  const result = new Session({ tsconfig }).transform(readFileSync(file, "utf8"), realpathSync(file));
  if (result) console.log(result.text.toString().trimEnd());
  else console.error(`Wireform generates nothing for ${file}.`);
}
