// XML Schema's types, by which `xsd=` and .NET's data contracts name scalars.

/** The bounds of XML Schema's integer types. */
export const XSD_INTEGERS: Record<string, [bigint, bigint]> = Object.fromEntries(
  ["byte", "short", "int", "long"].flatMap((name, i) => {
    const half = 1n << BigInt((8 << i) - 1);
    const unsigned = `unsigned${name[0]!.toUpperCase()}${name.slice(1)}`;
    return [
      [name, [-half, half - 1n]],
      [unsigned, [0n, half * 2n - 1n]],
    ];
  }),
);

export const XSD_TEXTS = ["string", "guid", "duration", "anyURI"];

export const XSD_TYPES = [...Object.keys(XSD_INTEGERS), "float", "double", "decimal", ...XSD_TEXTS];
