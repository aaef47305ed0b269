// Generated code is built only through `js`, which quotes whatever is not already code. So no name can become code.
// The compiler does not lower it, so it keeps to the syntax of ES2015.

export class Code {
  constructor(readonly text: string) {}
}

export type Part =
  Code | string | number | bigint | boolean | null | undefined | readonly Part[] | { readonly [key: string]: Part };

/** Statements, some of which may be left out. */
export type Lines = Code | false | undefined | readonly Lines[];

export function js(texts: TemplateStringsArray, ...parts: Part[]): Code {
  let text = texts[0]!;
  for (let i = 0; i < parts.length; i++) text += textOf(parts[i]) + texts[i + 1]!;
  return new Code(text);
}

function textOf(part: Part): string {
  if (part instanceof Code) return part.text;
  if (typeof part === "string") return quote(part);
  // Not a literal, which older targets refuse.
  if (typeof part === "bigint") return `globalThis.BigInt("${part}")`;
  if (typeof part !== "object" || part === null) return Object.is(part, -0) ? "-0" : String(part);
  if (Array.isArray(part)) return `[${(part as Part[]).map(textOf).join(", ")}]`;
  const fields = Object.entries(part).filter(([, value]) => value !== undefined);
  return fields.length > 0
    ? `{ ${fields.map(([name, value]) => `${propertyName(name).text}: ${textOf(value)}`).join(", ")} }`
    : "{}";
}

function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]|<(?=\/|!--)/g,
    (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** For names that the generator made, or took from an identifier. */
export function identifier(name: string): Code {
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$\u200c\u200d]*$/u.test(name)) throw new Error(`Not an identifier: ${name}`);
  return new Code(name);
}

/** In an object literal, a plain `__proto__` would set the prototype. */
export function propertyName(name: string): Code {
  return name === "__proto__" ? js`[${name}]` : isIdentifier(name) ? new Code(name) : js`${name}`;
}

export function dot(target: Code, name: string): Code {
  return isIdentifier(name) ? new Code(`${target.text}.${name}`) : js`${target}[${name}]`;
}

export function comment(text: string): Code {
  return new Code(`// ${text.replace(/[\0-\x1f\u2028\u2029<]/g, "?")}`); // eslint-disable-line no-control-regex
}

export function join(parts: Lines, separator = ", "): Code {
  const texts: string[] = [];
  const add = (part: Lines): void => {
    if (part instanceof Code) texts.push(part.text);
    else if (part) part.forEach(add);
  };
  add(parts);
  return new Code(texts.join(separator));
}

export function lines(...parts: Lines[]): Code {
  return join(parts, "\n");
}

export function block(head: Code, ...body: Lines[]): Code {
  return js`${head}${new Code(head.text ? " " : "")}{\n${lines(body)}\n}`;
}

/** The body alone if there are no conditions. */
export function when(conditions: Lines, ...body: Lines[]): Code {
  const test = join(conditions, " && ");
  const statements = lines(body);
  if (test.text === "") return statements;
  return statements.text.includes("\n") ? block(js`if (${test})`, statements) : js`if (${test}) ${statements}`;
}

/** A list with an item on each line. */
export function tall(items: readonly Part[]): Code {
  return items.length < 2 ? js`${items}` : js`[\n${lines(items.map((item) => js`${item},`))}\n]`;
}

/** Indents by the brackets that end and start lines. A string in code never holds a line break. */
export function indented(code: Code): string {
  let depth = 0;
  const cases: number[] = [];
  let text = "";
  for (const line of code.text.split("\n")) {
    if (line === "") continue;
    const first = line[0];
    if (first === "}" || first === "]") depth--;
    if (cases.at(-1)! > depth) cases.pop();
    const isLabel = line.startsWith("case ") || line.startsWith("default:");
    if (isLabel && cases.at(-1) !== depth) cases.push(depth);
    text += `${"  ".repeat(depth + cases.length - (isLabel ? 1 : 0))}${line}\n`;
    if (first !== "/" && (line.endsWith("{") || line.endsWith("["))) depth++;
  }
  return text;
}
