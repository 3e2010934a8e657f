// What other files can see of an edit.
import type { FileFacts, Link } from '../syntax/facts/types.ts';

/** What other files' resolution can depend on: declarations and imports, without their bodies and prose. */
export function fingerprintOutline({ namespace, starNames, symbols, imports }: FileFacts): string {
  // In a file with several namespaces, a symbol's line says which one it is in.
  const place = imports.some(({ form }) => form === 'namespace') ? {} : { line: 0 };
  return JSON.stringify([
    namespace,
    starNames,
    symbols.map(({ doc, body, endLine, prefaceLines, fields, forwardsTo, usedLocally, ...declared }) => ({
      ...declared,
      ...place,
    })),
    imports.map((imported) => ({ ...imported, ...place })),
  ]);
}

export function fingerprintReexports(links: readonly Link[]): string {
  return JSON.stringify(links.filter(({ reexport }) => reexport).map(({ to, names }) => [to, names]));
}
