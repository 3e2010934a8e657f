// git rewrites committed docs at every checkout and merge, so bytes that ctxd did not write are no sign of an edit.
import { join } from 'node:path';
import { readStateFile, readTextInside } from '../../base/files/read.ts';
import { writeAtomically } from '../../base/files/write.ts';
import { readRevisions } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import { decodeText } from '../../base/text/decode.ts';
import { shortHash } from '../../base/text/hash.ts';
import { GENERATED_MARK } from '../../documents/document.ts';
import type { Output, WriterRules } from '../refresh/writer.ts';
import { fingerprintOfDoc, normalizeLine, saysTheSame } from './fingerprint.ts';

/** `<git dir>/ctxd/staged.json`: what the step last wrote, which an aborted commit leaves in no commit. */
interface StagedRecord {
  version: 1;
  written: Record<string, string>;
}

const SIDES = ['HEAD', 'MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REBASE_HEAD', 'REVERT_HEAD^', 'ORIG_HEAD'];
const CONFLICT_MARKER = /^(<{7}|={7}|>{7}|\|{7})( |$)/;

const recordPath = (repo: Repository): string => join(repo.stateDir, 'staged.json');
const lastWritten = (repo: Repository): StagedRecord['written'] =>
  readStateFile<StagedRecord>(recordPath(repo), 1)?.written ?? {};
const hashDoc = (text: string): string => shortHash(fingerprintOfDoc(text));

export function rememberWritten(repo: Repository, files: readonly Output[]): void {
  if (files.length === 0) return;
  const written = Object.fromEntries(files.map(({ path, text }) => [path, hashDoc(text)]));
  const record: StagedRecord = { version: 1, written: { ...lastWritten(repo), ...written } };
  writeAtomically(recordPath(repo), JSON.stringify(record));
}

/** Every line of the file is generated, and on a side of whatever git is doing now. */
function cameFromGit(repo: Repository, path: string, text: string, replacement: string): boolean {
  if (path.endsWith('.md') && text.trim() && !text.includes(GENERATED_MARK)) return false;
  const versions = readRevisions(
    repo,
    SIDES.map((side) => `${side}:${path}`),
  ).map((bytes) => decodeText(bytes));
  const generated = versions.filter((version) => version.includes(GENERATED_MARK));
  const known = [...generated, replacement].map(fingerprintOfDoc).join(' ');
  const verbatim = new Set([...generated, replacement].flatMap((version) => version.split('\n')));
  return text
    .split('\n')
    .every((line) => verbatim.has(line) || CONFLICT_MARKER.test(line) || known.includes(normalizeLine(line)));
}

/** Whether all that the doc on disk says was put there by ctxd or by git. */
export function holdsNoEdit(repo: Repository, path: string, replacement = ''): boolean {
  const text = readTextInside(repo.root, path) ?? '';
  return lastWritten(repo)[path] === hashDoc(text) || cameFromGit(repo, path, text, replacement);
}

/** How a writer treats the committed docs on disk. */
export function committedRules(
  repo: Repository,
  applies: (path: string) => boolean,
): Pick<WriterRules, 'isCurrent' | 'isExpendable'> {
  return {
    isCurrent: ({ path, text }) => applies(path) && saysTheSame(path, readTextInside(repo.root, path), text),
    isExpendable: (path, replacement) => applies(path) && holdsNoEdit(repo, path, replacement),
  };
}
