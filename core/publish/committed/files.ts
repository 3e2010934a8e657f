// Which files ride in a commit under `commitDocs`.

import { readBlobs } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { TreeEntries } from '../../base/git/trees.ts';
import { isProseFile, PATHS } from '../../base/paths.ts';
import { decodeText } from '../../base/text/decode.ts';
import { EDITION_MARK, GENERATED_MARK } from '../../documents/document.ts';
import { currentProse } from '../../documents/prose/current.ts';
import type { LoadOptions } from '../../graph/loader.ts';
import { createLoader, type Loaded } from '../../knowledge/loader.ts';
import { renderStable } from '../refresh/outputs.ts';
import { isStableDocument } from '../refresh/publish.ts';
import type { Output } from '../refresh/writer.ts';
import { saysTheSame } from './fingerprint.ts';

/** A tree that may belong to no commit yet, with its own authored files. */
export async function loadTree(repo: Repository, treeId: string, options?: LoadOptions): Promise<Loaded> {
  const loader = createLoader(repo);
  try {
    return await loader.load({ kind: 'staged' }, { commit: '', treeId }, options);
  } finally {
    loader.facts.close();
  }
}

/** Whether the pre-commit step removes this tracked file when a build no longer gives it. */
function isOurs(path: string, text: string): boolean {
  // A bundle that someone else wrote may stay.
  return !path.startsWith(`${PATHS.features}/`) || text.includes(GENERATED_MARK);
}

const isCommittedPath = (path: string): boolean =>
  isProseFile(path) || (isStableDocument(path) && path.endsWith('.md'));

/** The text of each such file that a tree holds. */
function committedTexts(repo: Repository, entries: TreeEntries): Map<string, string> {
  const held = [...entries].filter(([path, id]) => id && isCommittedPath(path));
  const blobs = readBlobs(
    repo,
    held.map(([, id]) => id),
  );
  return new Map(held.map(([path, id]) => [path, decodeText(blobs.get(id) ?? Buffer.alloc(0))]));
}

export interface Comparison {
  /** What the tree should hold. A file that is current keeps the text that it has there. */
  files: Output[];
  /** Missing from the tree, or saying something else. */
  outdated: string[];
  obsolete: string[];
  /** Another release wrote them, so they differ whether or not anyone skipped a refresh. */
  isOtherEdition: boolean;
}

/** The docs in the loaded tree, against those that its own files give, and with `ownProse` this clone's prose. */
export function compareCommitted(repo: Repository, loaded: Loaded, { ownProse = false } = {}): Comparison {
  const prose = currentProse(repo, loaded, { trackedOnly: !ownProse });
  const held = committedTexts(repo, loaded.snapshot.entries);
  const index = held.get(PATHS.index) ?? '';
  const isOtherEdition = index.includes(GENERATED_MARK) && !index.includes(EDITION_MARK);
  const outdated: string[] = [];
  const files = renderStable(loaded.codebase, prose).map(({ path, text }) => {
    const found = held.get(path);
    held.delete(path);
    const needsMark = isOtherEdition && path === PATHS.index;
    if (!needsMark && saysTheSame(path, found, text)) return { path, text: found ?? text };
    outdated.push(path);
    return { path, text };
  });
  const obsolete = [...held].flatMap(([path, text]) => (isOurs(path, text) ? [path] : []));
  return { files, outdated, obsolete, isOtherEdition };
}
