import { hash } from 'node:crypto';

export function sha256(content: string | Uint8Array): string {
  return hash('sha256', content, 'hex');
}

export function shortHash(content: string | Uint8Array): string {
  return sha256(content).slice(0, 16);
}

/** A commit's id as people read it. */
export const shortId = (commit: string): string => commit.slice(0, 7);
