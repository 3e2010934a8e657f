// Finds, without parsing, the changes that could have taken a named symbol away.
import { streamBlobs } from '../git/blobs.ts';
import type { FileChange } from '../git/changes.ts';
import { languageOf } from '../languages/index.ts';
import { createRoles } from '../modules/roles.ts';
import { decodeText } from '../text/decode.ts';
import { groupBy } from '../text/order.ts';
import type { Scene } from './scene.ts';

const MAX_SCREENED_BYTES = 1024 * 1024;
/** Past this many changes, only each file's first and last state are compared. */
const MAX_SEPARATE_CHANGES = 200;

function namesOnLostLines(before: string, after: string, names: ReadonlySet<string>): string[] {
  const kept = new Set(after.split('\n'));
  const lost = before.split('\n').filter((line) => !kept.has(line));
  return (lost.join('\n').match(/[\w$]+/g) ?? []).filter((word) => names.has(word));
}

/** Name to the changes of each source file that lost a line holding it, newest first. */
export function screenChanges(
  scene: Scene,
  changes: readonly FileChange[],
  names: ReadonlySet<string>,
): Map<string, FileChange[]> {
  const inKnownLanguage = changes.filter(({ path, before }) => before && languageOf(path));
  const roles = inKnownLanguage.length > 0 ? createRoles(scene.tree) : undefined;
  const edits = inKnownLanguage.filter(({ path }) => roles?.ofFile(path) === 'source');
  const byPath = groupBy(edits, ({ path }) => path);
  const pairs =
    edits.length <= MAX_SEPARATE_CHANGES
      ? edits
      : Array.from(byPath, ([path, list]) => ({
          path,
          before: list.at(-1)?.before,
          after: scene.tree.blobOf(path),
        }));
  const ids = pairs.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  const blobs = new Map(streamBlobs(scene.repo, [...new Set(ids)], MAX_SCREENED_BYTES));
  const textOf = (id: string | undefined): string => decodeText(blobs.get(id ?? '') ?? Buffer.alloc(0));
  const hits = pairs.flatMap(({ path, before, after }) =>
    namesOnLostLines(textOf(before), textOf(after), names).map((name) => ({ name, path })),
  );
  return new Map(
    Array.from(
      groupBy(hits, ({ name }) => name),
      ([name, list]) => {
        const paths = new Set(list.map(({ path }) => path));
        return [name, edits.filter(({ path }) => paths.has(path))];
      },
    ),
  );
}
