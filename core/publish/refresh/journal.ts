// A refresh replaces its files one by one, and a kill or a full disk can stop it between two. The journal
// stands from the first change until the state is saved, and lists the hashes of what was written.
import { join } from 'node:path';
import { readTextInside, tryStat } from '../../base/files/read.ts';
import { appendTo, remove } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';

const JOURNAL = 'unfinished-v1';

export interface Journal {
  /** Call before each change to a generated file; without a hash for a removal. */
  announce(sha256?: string): void;
  /** A refresh that never finished wrote these bytes, so they are no hand edit. */
  wasAnnounced(sha256: string): boolean;
  finish(): void;
}

export const isUnfinished = (repo: Repository): boolean =>
  tryStat(join(repo.stateDir, JOURNAL)) !== undefined;

export function openJournal(repo: Repository): Journal {
  const path = join(repo.stateDir, JOURNAL);
  let entries = readTextInside(repo.stateDir, JOURNAL) ?? '';
  return {
    announce(sha256 = '') {
      appendTo(path, `${sha256}\n`);
      entries += `${sha256}\n`;
    },
    wasAnnounced: (sha256) => entries.includes(sha256),
    finish: () => remove(path),
  };
}
