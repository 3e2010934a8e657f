import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isStableDocument } from '../../core/publish/refresh/publish.ts';

/** The stable docs of a work tree, by path. */
export function stableDocsIn(root: string) {
  const paths = ['.context', '.claude/compiled'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`),
  );
  return Object.fromEntries(
    paths
      .filter(isStableDocument)
      .sort()
      .map((path) => [path, readFileSync(join(root, path), 'utf8')]),
  );
}
