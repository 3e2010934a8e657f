import type { RepoFile } from './types.ts';

/** What linking found for one file. */
export type Wiring = Pick<RepoFile, 'links' | 'uses' | 'external' | 'broken'>;

export const UNWIRED: Wiring = { links: [], uses: [], external: [], broken: [] };

// Text that came from a checkpoint goes into the next one as it is.
const decodedFrom = new WeakMap<Wiring['uses'], string>();

export function encodeWiring({ links, uses, external, broken }: Wiring): string {
  if (links.length + external.length + broken.length === 0) return '';
  return decodedFrom.get(uses) ?? JSON.stringify([links, uses, external, broken]);
}

export function decodeWiring(text: string): Wiring {
  if (!text) return UNWIRED;
  const [links, uses, external, broken] = JSON.parse(text);
  decodedFrom.set(uses, text);
  return { links, uses, external, broken };
}
