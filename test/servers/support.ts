// Builds the recipes of docs/servers.md, or other programs, beside the real frameworks and the packed package.

import SwaggerParser from "@apidevtools/swagger-parser";
import { execSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";
import { compile } from "../support/compile.js";
import { freePort } from "../support/port.js";

const { dependencies } = JSON.parse(readFileSync(join(import.meta.dirname, "package.json"), "utf8"));
const packages = Object.fromEntries(
  Object.keys(dependencies).map((name) => [name, join(import.meta.dirname, "node_modules", name)]),
);

export const recipes = Object.fromEntries(
  [...readFileSync("docs/servers.md", "utf8").matchAll(/^```typescript\n\/\/ (\S+)\n(.*?)^```/gms)].map(
    ([, name, code]) => [name, code],
  ),
);

export function usePackedPackage() {
  const folder = mkdtempSync(join(tmpdir(), "wireform-packed-"));
  beforeAll(() => {
    const [{ filename }] = JSON.parse(
      execSync(`npm pack --ignore-scripts --json --pack-destination "${folder}"`, { encoding: "utf8" }),
    );
    execSync(`tar -xzf ${filename}`, { cwd: folder });
    packages.wireform = join(folder, "package");
  }, 60_000);
  afterAll(() => rmSync(folder, { recursive: true }));
}

export function build(files: Record<string, string>, commonJs = false) {
  const compilerOptions = {
    types: ["node"],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    jsx: ts.JsxEmit.ReactJSX,
  };
  const program = compile({ "users.ts": recipes["users.ts"], ...files }, { packages, compilerOptions, commonJs });
  expect([program.errors, program.warnings]).toEqual([[], []]);
  return program;
}

/** Runs `main.ts`, which listens on loopback at `process.env.PORT`. */
export async function serve(files: Record<string, string>, commonJs = false) {
  const { folder } = build(files, commonJs);
  const port = await freePort();
  const child = spawn(process.execPath, ["out/main.js"], { cwd: folder, env: { ...process.env, PORT: String(port) } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  onTestFinished(() => void child.kill());
  const request = async (path: string, body?: unknown, type = "application/json") => {
    const text = typeof body === "string" ? body : JSON.stringify(body);
    const response = await fetch(
      `http://127.0.0.1:${port}${path}`,
      text === undefined ? {} : { method: "POST", body: text, headers: { "content-type": type } },
    );
    const reply = await response.text();
    const isJson = response.headers.get("content-type")?.includes("json");
    return {
      status: response.status,
      headers: response.headers,
      text: reply,
      data: isJson ? JSON.parse(reply) : undefined,
    };
  };
  await vi.waitFor(() => request("/ready").catch((error) => expect.unreachable(`${error}\n${output}`)), {
    timeout: 30_000,
    interval: 100,
  });
  return { request, output: () => output };
}

export const VALID = {
  name: "Ann",
  password: "hunter2hunter2",
  bornOn: "2000-01-02T00:00:00.000Z",
  addresses: [{ city: "Oslo", doorCode: "4711" }],
};
export const WRITTEN = { name: "Ann", bornOn: VALID.bornOn, addresses: [{ city: "Oslo" }] };
export const INVALID = { name: "", password: "hunter2", addresses: [{ city: 1 }, {}] };
export const KEYS = [["name"], ["password"], ["addresses", 0, "city"], ["addresses", 1, "city"]];

/** What every recipe's `POST /users` must do. Gives the reply to the valid request. */
export async function checkUsers(request) {
  const good = await request("/users", VALID);
  expect([good.status, good.data]).toEqual([201, WRITTEN]);
  const bad = await request("/users", INVALID);
  expect([bad.status, bad.data.issues.map(({ keys, path }) => keys ?? path)]).toEqual([400, KEYS]);
  expect(bad.text).not.toContain("hunter2");
  expect((await request("/users", '{"name":')).status).toBe(400);
  expect((await request("/users", { ...VALID, name: "x".repeat(1_100_000) })).status).toBe(413);
  return good;
}

/** The document is valid, its references lead somewhere, and only its request has the secrets. */
export async function checkOpenApi(document) {
  const { paths } = await SwaggerParser.validate(structuredClone(document), { resolve: { external: false } });
  const { requestBody, responses } = paths["/users"].post;
  const membersOf = ({ content }) => {
    const { properties } = content["application/json"].schema;
    return [...Object.keys(properties), ...Object.keys(properties.addresses.items.properties)].join(" ");
  };
  expect(membersOf(requestBody)).toBe("name password bornOn addresses city doorCode");
  expect(membersOf(responses[201])).toBe("name bornOn addresses city");
  return paths;
}
