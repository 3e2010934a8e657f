// Finds the files that hold some names, in one pass over the tree however many names there are.
import { streamBlobs } from '../../base/git/blobs.ts';
import { isContextPath } from '../../base/paths.ts';
import { decodeText } from '../../base/text/decode.ts';
import { groupBy } from '../../base/text/order.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isInstructionFile } from './instruction-files.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';
import { matchWords } from './symbol-screen.ts';

/** A name in more source files than this is taken to be alive. */
export const MAX_HOLDERS = 40;
const MAX_BYTES = 16 * 1024 * 1024;

/** The source files and settings that have each name as a whole word. A name's search ends once it is past `MAX_HOLDERS`. */
export function findHolders({ repo, tree }: Scene, names: Iterable<string>): Map<string, string[]> {
  const holders = new Map(Array.from(names, (name): [string, string[]] => [name, []]));
  const wanted = new Set(holders.keys());
  if (wanted.size === 0) return holders;
  const isSettings = (path: string): boolean =>
    treeRoles(tree).ofFile(path) === 'config' && !isInstructionFile(path) && !isContextPath(path);
  const byBlob = groupBy(
    tree.paths.filter((path) => tree.getBlob(path) && (isCode(path) || isSettings(path))),
    (path) => tree.getBlob(path) ?? '',
  );
  let pattern = matchWords(wanted);
  for (const [blob, bytes] of streamBlobs(repo, [...byBlob.keys()], MAX_BYTES)) {
    const text = bytes.includes(0) ? decodeText(bytes) : bytes.toString('latin1');
    for (const name of new Set(text.match(pattern))) {
      const paths = holders.get(name) ?? [];
      paths.push(...(byBlob.get(blob) ?? []));
      if (paths.filter(isCode).length > MAX_HOLDERS && wanted.delete(name)) pattern = matchWords(wanted);
    }
    if (wanted.size === 0) break;
  }
  return holders;
}
