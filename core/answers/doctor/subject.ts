import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { listFolder, readTextInside, tooLarge, tryStat } from '../../base/files/read.ts';
import { readBlobs } from '../../base/git/blobs.ts';
import { type Repository, requireCommit } from '../../base/git/repository.ts';
import { listTree, type TreeEntries } from '../../base/git/trees.ts';
import { PATHS } from '../../base/paths.ts';
import { decodeText } from '../../base/text/decode.ts';
import { baseName } from '../../base/text/path.ts';
import { checkFreshness, type Freshness } from '../../publish/refresh/state.ts';
import { decodeAuthored } from '../../source/authored/decode.ts';
import { isAuthoredPath, readAuthoredFiles } from '../../source/authored/files.ts';
import { type Authored, parseAuthored } from '../../source/authored/read.ts';
import { createTextReader } from '../../source/snapshot/texts.ts';
import { createTree, type Tree } from '../../source/snapshot/tree.ts';

export interface ExamineOptions {
  /** Checks this commit instead of the work tree. */
  rev?: string;
  /** Drift counts from here. By default the upstream, else the default branch. */
  base?: string;
  /** Warnings fail too. */
  strict?: boolean;
  /** Skips drift and whatever a rebuild cannot repair. The gate checks the work tree this way. */
  generatedOnly?: boolean;
  /** Searches less history for references that were already dead. The gate checks pushed tips so. */
  brief?: boolean;
  /** The commits that a push would publish. What any other commit broke is only a warning. */
  unpublished?: ReadonlyMap<string, unknown>;
}

interface Files {
  /** The decoded text. Throws an InputError for a file past `maxBytes` or outside the repository. */
  text(path: string, maxBytes?: number): string | undefined;
  has(path: string): boolean;
  listNames(folder: string): readonly string[];
  /** Says which files are about to be read, so that one git run fetches them. */
  prefetch(paths: readonly string[]): void;
}

/** What a check looks at: the files of the work tree, or those of one commit. */
export interface Subject extends Files {
  repo: Repository;
  options: ExamineOptions;
  /** HEAD, or the commit that `rev` names. */
  commit: string;
  /** Everything that `commit` tracks. */
  tree: Tree;
  /** Present only for the work tree. */
  freshness?: Freshness;
  /** Absent when the authored files cannot be read; `unreadable` then says why. */
  authored?: Authored;
  unreadable?: InputError;
}

function workTreeFiles({ root }: Repository): Files {
  return {
    text: (path, maxBytes) => readTextInside(root, path, maxBytes),
    has: (path) => tryStat(join(root, path)) !== undefined,
    listNames: (folder) => listFolder(root, folder),
    prefetch() {},
  };
}

function committedFiles(repo: Repository, entries: TreeEntries, tree: Tree): Files {
  const blobs = new Map<string, Buffer>();
  const prefetch = (paths: readonly string[]): void => {
    const ids = paths.map((path) => entries.get(path) ?? '').filter((id) => id && !blobs.has(id));
    for (const [id, bytes] of readBlobs(repo, ids)) blobs.set(id, bytes);
  };
  return {
    text(path, maxBytes = Number.POSITIVE_INFINITY) {
      prefetch([path]);
      const bytes = blobs.get(entries.get(path) ?? '');
      if (bytes && bytes.length > maxBytes) throw tooLarge(path, maxBytes);
      return bytes && (isAuthoredPath(path) ? decodeAuthored(path, bytes) : decodeText(bytes));
    },
    has: (path) => tree.has(path) || tree.hasFolder(path),
    listNames: (folder) => [...tree.listFiles(folder), ...tree.listFolders(folder)].map(baseName),
    prefetch,
  };
}

function committedAuthoredFiles(files: Files, tree: Tree): Map<string, string> {
  const paths = tree.paths.filter(isAuthoredPath);
  files.prefetch([...paths, PATHS.agents, 'CLAUDE.md']);
  return new Map(
    paths.flatMap((path) => {
      const text = files.text(path);
      return text === undefined ? [] : [[path, text] as const];
    }),
  );
}

export async function openSubject(repo: Repository, options: ExamineOptions): Promise<Subject> {
  const freshness = options.rev === undefined ? await checkFreshness(repo) : undefined;
  const commit = freshness?.head ?? (await requireCommit(repo, options.rev ?? 'HEAD'));
  const entries = await listTree(repo, commit);
  const tree = createTree([...entries.keys()].sort(), {
    getBlob: (path) => entries.get(path) || undefined,
    text: createTextReader(repo, entries, new Map()),
  });
  const files = freshness ? workTreeFiles(repo) : committedFiles(repo, entries, tree);
  const subject = { ...files, repo, options, commit, tree, freshness };
  try {
    const authored = freshness ? readAuthoredFiles(repo.root) : committedAuthoredFiles(files, tree);
    return { ...subject, authored: parseAuthored(authored) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...subject, unreadable: error };
  }
}
