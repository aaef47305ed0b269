// A route that takes and returns a list of accounts. The argument is "stock" or "wireform".

import Fastify from "fastify";
import { json } from "wireform";
import { wireform } from "wireform/fastify";
import type { Account } from "../models/records.js";

const objectOf = (properties: object) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const [string, number] = [{ type: "string" }, { type: "number" }];
const account = objectOf({
  id: string,
  userName: string,
  displayName: string,
  avatarUrl: string,
  age: number,
  isVerified: { type: "boolean" },
  followerCount: number,
  managerId: { type: ["number", "null"] },
  address: objectOf({ street: string, city: string, postCode: string, latitude: number, longitude: number }),
  roles: { type: "array", items: string },
  recentScores: { type: "array", items: number },
});

const app = Fastify();
const isStock = process.argv[2] === "stock";
if (!isStock) await app.register(wireform);
const accounts = isStock ? { type: "array", items: account } : json.codec<Account[]>();
app.post("/accounts", { schema: { body: accounts, response: { 200: accounts } } }, async (request) => request.body);
process.send!(await app.listen({ port: 0, host: "127.0.0.1" }));
