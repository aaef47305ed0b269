// Parses a file of accounts. Prints the peak resident memory in MB.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { json } from "wireform";
import type { Account } from "../models/records.js";

const [path, parser, form] = process.argv.slice(2);
const input = form === "text" ? readFileSync(path, "utf8") : readFileSync(path);
const parsers: Record<string, () => Account[]> = {
  wireform: () => json.parse<Account[]>(input),
  codec: () => json.codec<Account[]>().parse(input),
  "built-in": () => JSON.parse(input.toString()),
};
const accounts = parsers[parser]();
assert(accounts.length > 0 && input.length > 0);
console.log(process.resourceUsage().maxRSS / 1000);
