import type { RepoFile } from './types.ts';

/** What linking found for one file. */
export type Wiring = Pick<RepoFile, 'links' | 'uses' | 'external' | 'broken'>;

export const UNWIRED: Wiring = { links: [], uses: [], external: [], broken: [] };

export function encodeWiring({ links, uses, external, broken }: Wiring): string {
  if (links.length + external.length + broken.length === 0) return '';
  return JSON.stringify([links, uses, external, broken]);
}

export function decodeWiring(text: string): Wiring {
  if (!text) return UNWIRED;
  const [links, uses, external, broken] = JSON.parse(text);
  return { links, uses, external, broken };
}
