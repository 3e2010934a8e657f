import { readInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { memoize } from '../../base/memo.ts';
import { sha256 } from '../../base/text/hash.ts';
import type { Document } from '../../documents/document.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import type { FactStore } from '../../syntax/facts/store.ts';

const renderEntry = (path: string, digest: string | undefined): string | undefined =>
  digest && `      ${JSON.stringify(path)}: "sha256:${digest}"`;

/** `inputs.files` runs to megabytes in a large repository, so each file's line is made once. */
const knownLine = memoize(({ path, digest }: RepoFile) => ({ line: renderEntry(path, digest) }));

/** The JSON of an object, two levels deep, from each authored or cited path to its content's digest. */
export function citedFilesJson(
  repo: Repository,
  codebase: Codebase,
  facts: FactStore,
  documents: readonly Document[],
): string {
  const authored = codebase.frame.authored.files;
  const cited = new Set(authored.keys());
  for (const { cites } of documents) for (const path of cites) cited.add(path);
  const paths = [...cited].sort();
  const files = paths.map((path) => (authored.has(path) ? undefined : codebase.files.get(path)));
  const unparsed = files.filter((file) => file?.blob && !knownLine(file).line) as Required<RepoFile>[];
  const digests = facts.getDigests(unparsed.map(({ blob }) => blob));
  for (const file of unparsed) knownLine(file).line = renderEntry(file.path, digests.get(file.blob));
  const lines = paths.flatMap((path, at) => {
    const [text, file] = [authored.get(path), files[at]];
    if (text !== undefined) return renderEntry(path, sha256(readInside(repo.root, path) ?? text)) ?? [];
    return (file && knownLine(file).line) || [];
  });
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n    }` : '{}';
}
