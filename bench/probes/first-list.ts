// Reads one list again and again in a fresh process, with Wireform or the built-in. Prints the milliseconds that have
// passed after each time.

import { makeAccount } from "../models/records.js";
import { times } from "../support/random.js";

const [contender, count, rounds] = process.argv.slice(2);
const text = Buffer.from(JSON.stringify(times(Number(count), makeAccount))).toString();
const parse = contender === "wireform" ? (await import("./first-call-module.js")).parseAccounts : JSON.parse;
const start = performance.now();
console.log(times(Number(rounds), () => (parse(text), performance.now() - start)).join(" "));
