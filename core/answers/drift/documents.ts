import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { locateInside } from '../../base/files/contain.ts';
import { runGitSync } from '../../base/git/run.ts';
import { isContextPath, PATHS } from '../../base/paths.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { dirName, joinPath } from '../../base/text/path.ts';
import { MAX_AUTHORED_BYTES } from '../../source/authored/decode.ts';
import { referencesInConfig, referencesInFeatureMap } from './entries.ts';
import { findHome, findScopeKey, isInstructionFile, listRootNames } from './instruction-files.ts';
import { type ReadingOptions, referencesInMarkdown } from './markdown.ts';
import { isIgnored, listGuesses } from './path-targets.ts';
import type { Reference } from './reference.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';

const MAX_FOLDER_DEPTH = 5;
/** What a skill gives as a model for its output, or is tested on. */
const SKILL_SAMPLE = /\/skills?\/[^/]+\/(.+\/)?(examples?|templates?|assets|evals)\//;
/** VS Code saves its agent's plans among the prompts. A plan names what was to be made at the time. */
const SAVED_PLAN = /\.github\/prompts\/plan-[a-z\d]*[A-Z][^/]*$/;

/** A copy among fixtures, templates or others' code describes some other project. */
function describesThisProject({ tree }: Scene, path: string): boolean {
  if (SKILL_SAMPLE.test(path) || SAVED_PLAN.test(path)) return false;
  const home = findHome(path);
  if (!home) return true;
  const role = treeRoles(tree).ofFolder(home);
  return (
    !/(^|\/)_*(templates?|assets)\b/.test(home) &&
    role !== 'fixture' &&
    role !== 'vendored' &&
    role !== 'generated'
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

/** The work tree's files under a path, tracked or not, unless git ignores their folder. */
function listSaved(scene: Scene, path: string, depth = 0): string[] {
  if (isInstructionFile(path) && !scene.listNames(path).length) return [path];
  if (depth >= MAX_FOLDER_DEPTH || isIgnored(scene, path) || scene.has(`${path}/.git`)) return [];
  return scene.listNames(path).flatMap((name) => listSaved(scene, `${path}/${name}`, depth + 1));
}

function listDocuments(scene: Scene): string[] {
  const { tree, options, authored } = scene;
  const inRoot = options.rev === undefined ? [...listRootNames()].filter((name) => scene.has(name)) : [];
  const saved = inRoot.flatMap((name) => unlessUnreadable(() => listSaved(scene, name)) ?? []);
  const isIncluded = globMatcher(authored?.config.drift.include ?? []);
  const found = tree.paths.filter(
    (path) => isIncluded(path) || (isInstructionFile(path) && describesThisProject(scene, path)),
  );
  return [...new Set([...found, ...saved.filter((path) => describesThisProject(scene, path))])].filter(
    (path) => scene.has(path),
  );
}

/** Claude Code and Gemini load the page that `@docs/style.md` names as a part of the instructions. */
function listImports({ tree }: Scene, references: readonly Reference[]): string[] {
  return references
    .filter(
      ({ kind, text, lineText, column }) =>
        kind === 'path' && text.endsWith('.md') && lineText[column - 1] === '@',
    )
    .flatMap((reference) => listGuesses(reference).find(({ path }) => tree.has(path))?.path ?? [])
    .filter((path) => !isContextPath(path));
}

const lastRead = new Map<string, ReadingOptions & { text: string; references: Reference[] }>();

/** The tips of one push mostly share their documents, and reading them is most of the check. */
function readReferences(path: string, text: string, options: ReadingOptions): Reference[] {
  const last = lastRead.get(path);
  if (last?.text === text && last.scopeKey === options.scopeKey && last.brief === options.brief)
    return last.references;
  const references = referencesInMarkdown(path, text, options);
  lastRead.set(path, { ...options, text, references });
  return references;
}

function readDocuments(scene: Scene, named: readonly string[], seen: Set<string>): Reference[] {
  if (named.length === 0) return [];
  const isExcluded = globMatcher(scene.authored?.config.drift.exclude ?? []);
  const scopeKeys = new Map<string, string | undefined>();
  for (const name of named.filter((path) => !isExcluded(path))) {
    const path = unlessUnreadable(() => followLink(scene, name));
    if (path && !seen.has(path)) scopeKeys.set(path, scopeKeys.get(path) ?? findScopeKey(name));
  }
  scene.prefetch([...scopeKeys.keys()]);
  const references = [...scopeKeys].flatMap(([path, scopeKey]) => {
    seen.add(path);
    const text = unlessUnreadable(() => scene.text(path, MAX_AUTHORED_BYTES)) ?? '';
    return readReferences(path, text, { scopeKey, brief: scene.options.brief });
  });
  return [...references, ...readDocuments(scene, listImports(scene, references), seen)];
}

/** Everything that people's files name. */
export function listReferences(scene: Scene): Reference[] {
  const authored = scene.authored?.files ?? new Map<string, string>();
  const prose = new Map(
    [...authored].filter(([path]) => dirName(path) === PATHS.notes || path === PATHS.sharedContext),
  );
  const config = authored.get(PATHS.config);
  const featureMap = authored.get(PATHS.featureMap);
  return [
    ...readDocuments(scene, listDocuments(scene), new Set(prose.keys())),
    ...[...prose].flatMap(([path, text]) => referencesInMarkdown(path, text, { brief: scene.options.brief })),
    ...(config ? referencesInConfig(config) : []),
    ...((featureMap && unlessUnreadable(() => referencesInFeatureMap(featureMap))) || []),
  ];
}
