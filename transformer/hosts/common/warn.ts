const warned = new Set<string>();

/** On standard error, because `tsc` fails on any diagnostic, whatever its category. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`warning: ${message}`);
  warned.add(message);
}
