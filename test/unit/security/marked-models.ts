// Random classes whose hidden members all hold a marker.

import fc from "fast-check";

export const MARKER = "7391046";

/** A type, a value of it for each filling, and the options that it needs. */
interface Kind {
  type: string;
  value(digits: string): string;
  tag?: string;
  isText?: boolean;
}

const SCALARS: Kind[] = [
  { type: "string", value: (digits) => `"a${digits}"`, isText: true },
  { type: "string", value: (digits) => `"${digits}"`, tag: "@serial pattern=^[0-9]+$ max=9", isText: true },
  { type: "number", value: String, isText: true },
  { type: "number", value: String, tag: "@serial integer max=8000000", isText: true },
  { type: "bigint", value: (digits) => `${digits}n`, isText: true },
  { type: "`id${number}`", value: (digits) => `"id${digits}"`, isText: true },
  { type: "URL", value: (digits) => `new URL("https://a.example/${digits}")`, isText: true },
  { type: "number | boolean", value: String, isText: true },
  { type: "Map<number, number>", value: (digits) => `new Map([[${digits}, ${digits}]])` },
  { type: "unknown", value: (digits) => `({ k${digits}: "${digits}" })` },
];

/** Ways to hold an instance of an earlier class, given a later one too. */
const HOLDERS: ((name: string, other: string) => Kind)[] = [
  (name) => ({ type: name, value: () => `new ${name}()` }),
  (name) => ({ type: `${name}[]`, value: () => `[new ${name}()]` }),
  (name) => ({ type: `Record<string, ${name}>`, value: () => `({ k: new ${name}() })` }),
  (name, other) => ({ type: `${name} | ${other}`, value: () => `new ${name}()` }),
  (name) => ({ type: `Partial<${name}> | Record<string, unknown>`, value: () => `new ${name}()` }),
  (name) => ({ type: `${name}[]`, value: () => `[new ${name}()]`, tag: "@json as=table" }),
  (name) => ({ type: name, value: () => `new ${name}()`, tag: "@json as=jsonText" }),
];

const memberPlans = fc.record({
  access: fc.constantFrom("", "", "writeOnly", "writeOnly", "ignore"),
  scalar: fc.constantFrom(...SCALARS),
  holder: fc.option(fc.tuple(fc.constantFrom(...HOLDERS), fc.nat(), fc.nat()), { freq: 2 }),
  place: fc.constantFrom("", "", "@xml attribute", "@serial name=other$"),
});

const classPlans = fc.array(fc.array(memberPlans, { minLength: 1, maxLength: 4 }), { minLength: 4, maxLength: 4 });

/**
 * The source of some families of classes, and the names of their last ones. `open` gives the same classes with no
 * `writeOnly`, which can write the documents that the others read.
 */
export function markedModels(seed: number, count: number): { source(open: boolean): string; roots: string[] } {
  const families = fc.sample(classPlans, { seed, numRuns: count });
  const source = (open: boolean) =>
    families
      .flatMap((classes, f) =>
        classes.map((members, c) => {
          const lines = members.map(({ access, scalar, holder, place }, m) => {
            const earlier = (pick: number) => `C${f}x${pick % c}`;
            const kind = holder && c > 0 && !access ? holder[0](earlier(holder[1]), earlier(holder[2])) : scalar;
            const own = access === "ignore" ? [] : [kind.tag, kind.isText ? place.replace("$", `${c}x${m}`) : ""];
            const hiding = access && (!open || access === "ignore") ? `@serial ${access}` : "";
            const tags = [...own, hiding].filter(Boolean).join("\n * ");
            return `/** ${tags} */ some${c}Member${m}: ${kind.type} = ${kind.value(access ? MARKER : "1")};`;
          });
          return `export class C${f}x${c} {\nkind = "c${c}" as const;\n${lines.join("\n")}\n}`;
        }),
      )
      .join("\n");
  return { source, roots: families.map((_, f) => `C${f}x3`) };
}
