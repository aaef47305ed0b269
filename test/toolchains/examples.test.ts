import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { eventually } from "./support/checks.ts";
import { CHECKOUT } from "./support/folder.ts";
import { folderWith, keepRunning } from "./support/project.ts";

async function built(name: string) {
  const folder = folderWith();
  const filter = (path) => !/(dist|node_modules|package-lock\.json)$/.test(path);
  cpSync(join(CHECKOUT, "examples", name), folder.path, { recursive: true, filter });
  await folder.replace("package.json", "file:../..", `file:${inject("tarball")}`).install("");
  await folder.succeed("npm run build");
  return folder;
}

test("http-api", async () => {
  const server = keepRunning(await built("http-api"), "node dist/main.js", { PORT: "0" });
  const url = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(server.output)![0]);
  const call = async (path, body?) => {
    const response = await fetch(url + path, body && { method: "POST", body: JSON.stringify(body) });
    return [response.status, await response.json()];
  };
  const ann = { display_name: "Ann", email: "ann@example.com" };
  expect(await call("/users", ann)).toEqual([201, { ...ann, id: 1, joined_at: expect.stringMatching(/Z$/) }]);
  expect(await call("/users/1")).toEqual([200, { id: 1, display_name: "Ann" }]);
  expect(await call("/users", { ...ann, email: "ann" })).toMatchObject([400, { path: "$.email" }]);
});

test("yaml-config", async () => {
  const folder = await built("yaml-config");
  expect(await folder.succeed("node dist/main.js")).toMatch(
    /shop listens on 127.0.0.1:8080\n.*example.com[^]*shop.log/,
  );
  const wrong = await folder.replace("config.yaml", "8080", "80800").run("node dist/main.js");
  expect(wrong).toEqual({ status: 1, output: expect.stringMatching(/^config.yaml: .*\$\.listen\.port/) });
});
