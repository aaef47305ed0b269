// Packs Wireform, and installs the tarball beside each set of tools, outside the checkout.

import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CHECKOUT, Folder } from "./folder.ts";

const TOOLS = {
  "ts5.9": "typescript@5.9 ts-patch@3",
  ts6: "typescript@6.0 ts-patch@4 rollup@4 @rollup/plugin-typescript@12 tslib@2 webpack@5 webpack-cli@6 ts-loader@9",
  ts7: [
    "typescript@7 @typescript/typescript6@6 vite@8 vitest@4 rollup@4 rollup-plugin-esbuild@6 rolldown@1 esbuild@0.28",
    "webpack@5 webpack-cli@6 esbuild-loader@4 @rspack/core@2 @rspack/cli@2",
    "playwright-core@1 publint@0.3 @arethetypeswrong/cli@0.18",
  ].join(" "),
  runners:
    "typescript@6.0 tsx@4 jest@30 @swc/jest@0.2 @swc/core@1 ts-jest@29 babel-jest@30 @babel/preset-env@7 @babel/preset-typescript@7 @nestjs/cli@12",
  // Its `node` comes first on the path.
  node26: "node@26 typescript@6.0 tsx@4 bun@1 deno@2 tsup@9 tsdown@0.23",
  next: "typescript@6.0 next@16 react@19 react-dom@19 @types/react@19 @types/node@20",
};

export default async function setup({ provide }) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "wireform-toolchains-")));
  const remove = () => rmSync(root, { recursive: true, force: true });
  try {
    await new Folder(CHECKOUT).succeed(`npm pack --pack-destination ${root}`);
    const tarball = join(root, readdirSync(root)[0]);
    const install = ([name, packages]) => {
      mkdirSync(join(root, name));
      return new Folder(join(root, name)).write({ "package.json": {} }).install(`${tarball} ${packages}`);
    };
    await Promise.all(Object.entries(TOOLS).map(install));
    provide("root", root);
    provide("tarball", tarball);
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
