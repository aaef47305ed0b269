/** `T` as JSON has it, as nearly as a type can say: tags, settings, converters and initialisers do not show in types. */
export type WireForm<T> = unknown extends T
  ? unknown
  : T extends string | number | boolean | null | undefined
    ? T
    : T extends bigint
      ? number | string
      : T extends Uint8Array | { toJSON(): string }
        ? string
        : T extends readonly (infer Item)[]
          ? number extends T["length"]
            ? WireForm<Item>[]
            : { -readonly [Index in keyof T]: WireForm<T[Index]> }
          : T extends ReadonlyMap<infer Key, infer Value>
            ? [Key] extends [string | number | bigint]
              ? Record<string, WireForm<Value>>
              : [WireForm<Key>, WireForm<Value>][]
            : T extends Iterable<infer Item>
              ? WireForm<Item>[]
              : { -readonly [Name in keyof T as IsMethod<T[Name]> extends true ? never : Name]: WireForm<T[Name]> };

type IsMethod<T> = unknown extends T
  ? false
  : [NonNullable<T>] extends [never]
    ? false
    : NonNullable<T> extends (...parameters: never) => unknown
      ? true
      : false;
