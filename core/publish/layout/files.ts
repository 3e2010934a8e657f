import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, tryStat } from '../../base/files/read.ts';
import { PATHS } from '../../base/paths.ts';

export const CONTEXT_FOLDER = '.context';

export const REQUIRED_FILES: readonly string[] = [
  PATHS.manifest,
  PATHS.index,
  PATHS.issues,
  PATHS.complexity,
  PATHS.buildInfo,
];

/** They change with every commit. */
export const VOLATILE_FILES: readonly string[] = [
  PATHS.manifest,
  PATHS.buildInfo,
  PATHS.issues,
  PATHS.complexity,
  PATHS.delta,
  PATHS.compiledManifest,
];

export const VERSION_2_FILE =
  /^\.context\/(index\.md|manifest\.json|(modules|reports)\/[^/]+\.md|build\/.+)$/;

/** By its text, so that a damaged one is recognised too. */
export const isCtxdManifest = (text: string): boolean => /"generator"\s*:\s*"ctxd /.test(text);

export function isVersion1Leftover(path: string): boolean {
  return path !== PATHS.index && /^\.context\/(\.meta\.json|[^/]+\.md)$/.test(path);
}

/** A link to a folder counts as one file, so that nothing behind it is ever cleared. */
export function filesUnder(root: string, folder: string): string[] {
  return listFolder(root, folder).flatMap((name) => {
    const path = `${folder}/${name}`;
    if (path === PATHS.notes || path === PATHS.prose) return [];
    return lstatSync(join(root, path), { throwIfNoEntry: false })?.isDirectory()
      ? filesUnder(root, path)
      : [path];
  });
}

/** Everything in `.context/` but the notes and the prose, which was paid for. */
export function contextFiles(root: string): string[] {
  return filesUnder(root, CONTEXT_FOLDER);
}

/** The generated files of `.claude/compiled/` that exist. */
export function compiledFiles(root: string): string[] {
  const bundles = listFolder(root, PATHS.features)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${PATHS.features}/${name}`);
  return [PATHS.boot, PATHS.delta, PATHS.compiledManifest, ...bundles].filter((path) =>
    tryStat(join(root, path))?.isFile(),
  );
}
