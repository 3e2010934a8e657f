import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { locateInside } from '../../base/files/contain.ts';
import { runGitSync } from '../../base/git/run.ts';
import { PATHS } from '../../base/paths.ts';
import { dirName, joinPath } from '../../base/text/path.ts';
import { MAX_AUTHORED_BYTES } from '../../source/authored/files.ts';
import { referencesInConfig, referencesInFeatureMap } from './entries.ts';
import { referencesInMarkdown } from './markdown.ts';
import type { Reference } from './reference.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';

const INSTRUCTION_FILES = [PATHS.agents, 'CLAUDE.md'];

/** A copy among fixtures, templates or others' code describes some other project. */
function describesThisProject({ tree }: Scene, path: string): boolean {
  if (!path.includes('/')) return true;
  const role = treeRoles(tree).ofFolder(dirName(path));
  return (
    !/(^|\/)_*templates?\b/.test(path) && role !== 'fixture' && role !== 'vendored' && role !== 'generated'
  );
}

/** Where a symlink leads, so that linked files are judged, and fixed, once. */
function followLink({ repo, tree, commit, options }: Scene, path: string): string | undefined {
  if (options.rev === undefined) {
    return joinPath('', locateInside(repo.root, path).slice(join(repo.root, '/').length));
  }
  if (tree.getBlob(path)) return path;
  const target = runGitSync(repo, ['cat-file', 'blob', `${commit}:${path}`]).stdout.toString();
  return target.startsWith('/') ? undefined : joinPath(dirName(path), target);
}

/** A file that is too large or leads outside cannot be judged, which is no reason to refuse a push. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function instructionFiles(scene: Scene): Map<string, string> {
  const named = INSTRUCTION_FILES.flatMap((name) => [name, `.claude/${name}`, ...scene.tree.named(name)]);
  const present = [...new Set(named)].filter((path) => scene.has(path) && describesThisProject(scene, path));
  const paths = present.flatMap((path) => unlessUnreadable(() => followLink(scene, path)) ?? []);
  scene.prefetch(paths);
  return new Map(
    paths.map((path) => [path, unlessUnreadable(() => scene.text(path, MAX_AUTHORED_BYTES)) ?? '']),
  );
}

/** Everything that people's files name. */
export function listReferences(scene: Scene): Reference[] {
  const authored = scene.authored?.files ?? new Map<string, string>();
  const prose = [...authored].filter(
    ([path]) => dirName(path) === PATHS.notes || path === PATHS.sharedContext,
  );
  const config = authored.get(PATHS.config);
  const featureMap = authored.get(PATHS.featureMap);
  return [
    ...[...new Map([...instructionFiles(scene), ...prose])].flatMap(([path, text]) =>
      referencesInMarkdown(path, text),
    ),
    ...(config ? referencesInConfig(config) : []),
    ...((featureMap && unlessUnreadable(() => referencesInFeatureMap(featureMap))) || []),
  ];
}
