import type { FileChange } from '../../base/git/changes.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { Authored } from '../../source/authored/read.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import type { Loss, Reference } from './reference.ts';

/** The state whose references are judged: a commit, with the documents of that commit or of the work tree. */
export interface Scene {
  repo: Repository;
  commit: string;
  tree: Tree;
  options: { rev?: string; base?: string; brief?: boolean; unpublished?: ReadonlyMap<string, unknown> };
  authored?: Pick<Authored, 'files' | 'config'>;
  text(path: string, maxBytes?: number): string | undefined;
  has(path: string): boolean;
  listNames(folder: string): readonly string[];
  prefetch(paths: readonly string[]): void;
}

/** Judges the references of one kind. */
export interface DriftDetector {
  /** The references that may be dead. History is read only if there are any. */
  suspects: readonly Reference[];
  /** The suspects that these changes, newest first, left without a target. */
  findLosses(changes: readonly FileChange[], suspects: readonly Reference[]): Promise<Map<Reference, Loss>>;
  /** The suspects for which earlier history is worth searching; all of them by default. */
  narrow?(suspects: readonly Reference[]): Promise<readonly Reference[]>;
  /** Whether a suspect surely means something that is not there, though history does not show it. */
  isPlainlyDead(reference: Reference): boolean;
  /** Whether the words around a suspect say that it is there; they do by default. */
  isAsserted?(reference: Reference): boolean;
  findOwner?(reference: Reference): string | undefined;
  findNearest?(reference: Reference): string | undefined;
}
