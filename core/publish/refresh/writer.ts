import { join } from 'node:path';
import { type Backup, startBackup } from '../../base/files/backup.ts';
import { readInside, tryStat } from '../../base/files/read.ts';
import { removeInside, writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { memoize } from '../../base/memo.ts';
import { sha256 } from '../../base/text/hash.ts';
import { type Document, GENERATED_MARK } from '../../documents/document.ts';
import type { Journal } from './journal.ts';
import type { RemovalGuard } from './removal.ts';
import type { OutputRecord } from './types.ts';

export interface WriterRules {
  /** What the last refresh wrote. */
  known: Record<string, OutputRecord>;
  /** Files that this refresh must leave as they are. */
  isOffLimits(path: string): boolean;
  /** Asked about a file that someone else changed: a checkout during the refresh may have made it a tracked one. */
  becameOffLimits?(path: string): boolean;
  /** The file on disk differs only in layout, and stays. */
  isCurrent?(document: Output): boolean;
  /** The file on disk holds nothing that a person wrote, though the last refresh did not write it. */
  isExpendable?(path: string, replacement: string): boolean;
  guard?: RemovalGuard;
  journal?: Journal;
  dryRun?: boolean;
}

/** Puts generated files on disk. Bytes that ctxd did not write go to the backup before they are replaced. */
export interface OutputWriter {
  written: string[];
  removed: string[];
  records: Record<string, OutputRecord>;
  backup: Backup;
  put(document: Output): void;
  drop(path: string): void;
  /** The file still is what the last refresh wrote. */
  isIntact(path: string): boolean;
  carriesMark(path: string): boolean;
}

export type Output = Pick<Document, 'path' | 'text'>;

export const getDigest = memoize((document: Output): string => sha256(document.text));

export function stampFile(repo: Repository, path: string): string | undefined {
  const stats = tryStat(join(repo.root, path));
  return stats && `${stats.size}:${stats.ctimeMs}:${stats.ino}`;
}

export function createWriter(repo: Repository, rules: WriterRules): OutputWriter {
  const { known, isOffLimits, becameOffLimits, isCurrent, isExpendable, guard, journal, dryRun } = rules;
  const written: string[] = [];
  const removed: string[] = [];
  const records = { ...known };
  const backup = startBackup(repo);

  const isIntact = (path: string): boolean =>
    known[path] !== undefined && known[path].stamp === stampFile(repo, path);

  const digestOnDisk = (path: string): string | undefined => {
    if (isIntact(path)) return known[path]?.sha256;
    const bytes = readInside(repo.root, path);
    return bytes && sha256(bytes);
  };

  const isTakenOver = (path: string, onDisk: string | undefined): boolean =>
    onDisk !== undefined && !isIntact(path) && Boolean(becameOffLimits?.(path));

  const keepUnlessOurs = (path: string, onDisk: string | undefined, replacement = ''): void => {
    if (onDisk === undefined || onDisk === known[path]?.sha256 || journal?.wasAnnounced(onDisk)) return;
    if (!isExpendable?.(path, replacement)) backup.save(path);
  };

  return {
    written,
    removed,
    records,
    backup,
    isIntact,
    carriesMark: (path) => readInside(repo.root, path)?.subarray(0, 100).includes(GENERATED_MARK) ?? false,
    put(document) {
      const { path } = document;
      const digest = getDigest(document);
      if (isOffLimits(path) || (known[path]?.sha256 === digest && isIntact(path))) return;
      const onDisk = digestOnDisk(path);
      if (onDisk !== digest && (isTakenOver(path, onDisk) || isCurrent?.(document))) return;
      if (onDisk !== digest) written.push(path);
      if (dryRun) return;
      if (onDisk !== digest) {
        guard?.({ lostOwnFile: onDisk === undefined && path in records });
        keepUnlessOurs(path, onDisk, document.text);
        journal?.announce(digest);
        writeInside(repo, path, document.text);
      }
      records[path] = { sha256: digest, stamp: stampFile(repo, path) ?? '' };
    },
    drop(path) {
      if (isOffLimits(path)) return;
      const onDisk = digestOnDisk(path);
      delete records[path];
      if (onDisk === undefined || isTakenOver(path, onDisk)) return;
      removed.push(path);
      if (dryRun) return;
      keepUnlessOurs(path, onDisk);
      journal?.announce();
      removeInside(repo, path);
    },
  };
}
