// Later releases of EDC keep the layout of `.context/` in `edc-context/`, with a few differences in the manifest.
import picomatch from 'picomatch';
import type { Backup } from '../../base/files/backup.ts';
import { readInside } from '../../base/files/read.ts';
import { removeInside, writeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { escapeGlob, globMatcher } from '../../base/text/globs.ts';
import { asRecord, asStrings, isRecord } from '../../base/text/json-value.ts';
import { toRawText } from '../../base/text/raw.ts';
import { CONTEXT_FOLDER, filesUnder, VERSION_2_FILE } from '../layout/files.ts';

type Json = Record<string, unknown>;

export const LATER_FOLDER = 'edc-context';

const toOwnPath = (path: string): string => CONTEXT_FOLDER + path.slice(LATER_FOLDER.length);

/** The layout's files there. Anything else in that folder is the user's. */
export function listLaterFiles(repo: Repository): string[] {
  const files = filesUnder(repo.root, LATER_FOLDER).filter((path) => VERSION_2_FILE.test(toOwnPath(path)));
  return files.some((path) => toOwnPath(path) === PATHS.manifest) ? files : [];
}

/** There `*` stops at a slash. A glob that would take in more files here gives way to those that it matches. */
function convertGlob(glob: string, tracked: readonly string[]): string[] {
  if (!glob.includes('*')) return [glob];
  const meant = tracked.filter((path) => picomatch.isMatch(path, glob, { dot: true }));
  return tracked.filter(globMatcher([glob])).length > meant.length ? meant.map(escapeGlob) : [glob];
}

/** An entry of `contextless` is `{ id, globs, reason, reviewPolicy }`. */
const listContextless = ({ contextless }: Json): string[] =>
  [asRecord(contextless).entries].flat().flatMap((entry) => asStrings(asRecord(entry).globs));

/** The manifest as `.context/` would have it. */
export function convertLaterManifest(manifest: Json, tracked: readonly string[]): Json {
  const convert = (glob: string): string[] => convertGlob(glob, tracked);
  const convertModule = (module: unknown): unknown => {
    if (!isRecord(module) || !isRecord(module.match) || !module.match.globs) return module;
    return { ...module, match: { ...module.match, globs: asStrings(module.match.globs).flatMap(convert) } };
  };
  const unmapped = asRecord(manifest.unmapped);
  const allowedGlobs = [...asStrings(unmapped.allowedGlobs), ...listContextless(manifest)].flatMap(convert);
  const modules = Array.isArray(manifest.modules) ? manifest.modules.map(convertModule) : undefined;
  return { ...manifest, modules, unmapped: { ...unmapped, allowedGlobs } };
}

/** Moves the files to the backup, and points the instruction files at `.context/`. Returns those that this changes. */
export function retireLaterLayout(repo: Repository, files: readonly string[], backup: Backup): string[] {
  for (const path of files) backup.save(path);
  for (const path of files) removeInside(repo, path);
  const layoutPath = new RegExp(
    `(?<![\\w-])${LATER_FOLDER}/(?=index\\.md|manifest\\.json|modules|reports|build|[^\\w.])`,
    'g',
  );
  return [PATHS.agents, PATHS.claude].filter((path) => {
    const { text, encode } = toRawText(readInside(repo.root, path) ?? Buffer.alloc(0));
    const next = text.replace(layoutPath, `${CONTEXT_FOLDER}/`);
    if (next === text) return false;
    backup.save(path);
    return writeInside(repo, path, encode(next));
  });
}
