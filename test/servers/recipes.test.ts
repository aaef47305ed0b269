import { expect, test } from "vitest";
import {
  build,
  checkOpenApi,
  checkUsers,
  INVALID,
  KEYS,
  recipes,
  serve,
  usePackedPackage,
  VALID,
  WRITTEN,
} from "./support.js";

usePackedPackage();

test("Hono", async () => {
  const { request } = await serve({
    "main.ts": `import { serve } from "@hono/node-server";\n${recipes["hono.ts"]}
      serve({ fetch: app.fetch, port: Number(process.env.PORT), hostname: "127.0.0.1" });`,
  });
  await checkOpenApi((await request("/openapi.json")).data);
  expect((await checkUsers(request)).headers.get("x-greeting")).toBe("Hello, Ann");
});

test("Express", async () => {
  const { request } = await serve({
    "main.ts": `${recipes["express.ts"]}app.listen(Number(process.env.PORT), "127.0.0.1");`,
  });
  expect((await checkUsers(request)).headers.get("x-greeting")).toBe("Hello, Ann");
});

test("the one-line toJSON guards an instance that goes through JSON.stringify", () => {
  const users = recipes["users.ts"].replace("  greeting()", "toJSON(): unknown { return json.toValue(this); }\n$&");
  const main = `import { userCodec } from "./users.js"; console.log(JSON.stringify([userCodec.fromValue(${JSON.stringify(VALID)})]));`;
  expect(JSON.parse(build({ "users.ts": users, "main.ts": main }).run())).toEqual([WRITTEN]);
});

test("tRPC, with its own client", () => {
  const program = build({
    "trpc.ts": recipes["trpc.ts"],
    "main.ts": `import { createTRPCClient, httpLink } from "@trpc/client";
      import { createHTTPServer } from "@trpc/server/adapters/standalone";
      import { once } from "node:events";
      import { router } from "./trpc.js";
      const server = createHTTPServer({ router }).listen(0, "127.0.0.1");
      await once(server, "listening");
      const client = createTRPCClient<typeof router>({ links: [httpLink({ url: "http://127.0.0.1:" + (server.address() as any).port })] });
      const good = await client.create.mutate(${JSON.stringify(VALID)});
      // @ts-expect-error A city is a string.
      const { data } = await client.create.mutate(${JSON.stringify({ ...INVALID, bornOn: null })}).catch((error) => error);
      console.log(JSON.stringify([good, data.httpStatus, data.issues.map((issue: any) => issue.path)]));
      server.close();`,
  });
  expect(JSON.parse(program.run())).toEqual([{ greeting: "Hello, Ann", user: WRITTEN }, 400, KEYS]);
});

test("a React form", () => {
  const program = build({
    "form.tsx": recipes["form.tsx"],
    "main.ts": `import { Window } from "happy-dom";
      const window = new Window();
      Object.assign(globalThis, { window, document: window.document, HTMLElement: window.HTMLElement, IS_REACT_ACT_ENVIRONMENT: true });
      if (!("navigator" in globalThis)) Object.assign(globalThis, { navigator: window.navigator });
      const { act, createElement } = await import("react");
      const { createRoot } = await import("react-dom/client");
      const { SignUp } = await import("./form.js");
      const page = document.body.appendChild(document.createElement("div"));
      await act(async () => createRoot(page).render(createElement(SignUp, { onSave: (user) => console.log(user.greeting()) })));
      const submit = () => act(async () => page.querySelector("form")!.requestSubmit());
      await submit();
      console.log([...page.querySelectorAll("p")].map((each) => each.textContent).join("|"));
      for (const [i, text] of ["Ann", "hunter2hunter2", "Oslo"].entries()) {
        const input = page.querySelectorAll("input")[i];
        Object.getOwnPropertyDescriptor(window.HTMLInputElement.prototype, "value")!.set!.call(input, text);
        await act(async () => input.dispatchEvent(new window.Event("input", { bubbles: true }) as any));
      }
      await submit();
      process.exit();`,
  });
  expect(program.run().split("\n")).toEqual([
    "expected a length of at least 1, found 0|expected a length of at least 8|",
    "Hello, Ann",
  ]);
});
