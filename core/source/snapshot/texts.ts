import { readBlobAtHand, readBlobs } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { TreeEntries } from '../../base/git/trees.ts';
import { decodeText } from '../../base/text/decode.ts';
import { baseName } from '../../base/text/path.ts';
import { isProjectFile } from './project-files.ts';

const MAX_TEXT_BYTES = 1024 * 1024;
const MAX_NAMESAKES = 200;

/** The texts read so far, which a checkpoint keeps to save git runs. */
export type TextsRead = Map<string, string | undefined>;

/** Fetches a file with the others that are likely to be asked for next, since a git run costs more than a read. */
export function createTextReader(
  repo: Repository,
  entries: TreeEntries,
  texts: TextsRead,
): (path: string) => string | undefined {
  const blobs = new Map<string, Buffer | undefined>();
  const lastIds = new Map<string, string>();

  /** Lets go of the path's earlier blob, or a daemon would keep every version of a README. */
  const renew = (path: string): string => {
    const id = entries.get(path) ?? '';
    if (lastIds.get(path) !== id) blobs.delete(lastIds.get(path) ?? '');
    lastIds.set(path, id);
    return id;
  };

  const fetchWith = (path: string): Buffer | undefined => {
    const paths = [...entries.keys()];
    const namesakes = (): string[] => paths.filter((other) => other.endsWith(`/${baseName(path)}`));
    const likely = isProjectFile(path) ? paths.filter(isProjectFile) : namesakes().slice(0, MAX_NAMESAKES);
    const ids = new Set([path, ...likely].map(renew));
    const wanted = [...ids].filter((id) => id && !blobs.has(id));
    const fetched = readBlobs(repo, wanted);
    for (const id of wanted) blobs.set(id, fetched.get(id));
    return fetched.get(entries.get(path) ?? '');
  };

  const read = (path: string): string | undefined => {
    const id = entries.get(path);
    if (!id) return undefined;
    // Finding the others takes a pass over the tree, which a blob that needs no git run does not repay.
    const bytes = blobs.has(id) ? blobs.get(id) : (readBlobAtHand(repo, id) ?? fetchWith(path));
    return bytes && bytes.length <= MAX_TEXT_BYTES ? decodeText(bytes) : undefined;
  };

  return (path) => {
    if (!texts.has(path)) texts.set(path, read(path));
    return texts.get(path);
  };
}
