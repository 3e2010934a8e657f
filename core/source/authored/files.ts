import { listFolder, readStartInside } from '../../base/files/read.ts';
import { PATHS } from '../../base/paths.ts';
import { compose } from '../../base/text/compose.ts';
import { shortHash } from '../../base/text/hash.ts';
import { decodeAuthored, MAX_AUTHORED_BYTES } from './decode.ts';

export const SINGLE_AUTHORED_FILES: readonly string[] = [
  PATHS.config,
  PATHS.ignore,
  PATHS.edcIgnore,
  PATHS.featureMap,
  PATHS.sharedContext,
  PATHS.profile,
  PATHS.taskRegistry,
];

const NOTES_FILE = /\.context\/notes\/[^/]+\.md|\.claude\/runtime\/agents\/[^/]+\/SESSION\.md/;
const REPEATED = compose()`^(${NOTES_FILE}|tasks\/\d+\/task\.json)$`;

export const isNoteFile = (path: string): boolean =>
  path === PATHS.sharedContext || (path.endsWith('.md') && REPEATED.test(path));

/** Files that people or agents write, and that a refresh reads. */
export function isAuthoredPath(path: string): boolean {
  return SINGLE_AUTHORED_FILES.includes(path) || REPEATED.test(path);
}

/** One decoded authored file of a work tree. A byte past the limit is enough to tell that it is too large. */
export function readAuthoredFile(root: string, path: string): string | undefined {
  const bytes = readStartInside(root, path, MAX_AUTHORED_BYTES + 1);
  return bytes && decodeAuthored(path, bytes);
}

const listWithin = (root: string, folder: string, suffix: string): string[] =>
  listFolder(root, folder).map((name) => `${folder}/${name}${suffix}`);

/** Where a work tree may have notes: the shared context, the modules' notes and the agents' sessions. */
export function listNoteFiles(root: string): string[] {
  const repeated = [...listWithin(root, PATHS.notes, ''), ...listWithin(root, PATHS.sessions, '/SESSION.md')];
  return [PATHS.sharedContext, ...repeated.filter(isNoteFile)];
}

/** The decoded authored files of a work tree, in path order. */
export function readAuthoredFiles(root: string): Map<string, string> {
  const candidates = new Set([
    ...SINGLE_AUTHORED_FILES,
    ...listNoteFiles(root),
    ...listWithin(root, PATHS.tasks, '/task.json'),
  ]);
  const files = new Map<string, string>();
  for (const path of [...candidates].filter(isAuthoredPath).sort()) {
    const text = readAuthoredFile(root, path);
    if (text !== undefined) files.set(path, text);
  }
  return files;
}

export function hashAuthored(files: ReadonlyMap<string, string>, elsewhere: readonly object[] = []): string {
  return shortHash(JSON.stringify([...files, ...elsewhere]));
}
