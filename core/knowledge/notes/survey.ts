import { readBlobs } from '../../base/git/blobs.ts';
import type { Repository } from '../../base/git/repository.ts';
import { runGitSync } from '../../base/git/run.ts';
import { parseChanges } from '../../base/git/trees.ts';
import { once } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { decodeText } from '../../base/text/decode.ts';
import { collectOtherNotes } from '../../source/authored/elsewhere.ts';
import { readAuthoredFiles } from '../../source/authored/files.ts';
import type { Authored } from '../../source/authored/read.ts';
import { parseNotes } from './parse.ts';
import { parseOtherNotes, type Review, reviewNotes } from './review.ts';

/** A worktree that is further behind may show a note that has been deleted since. */
const RECENT_COMMITS = 1000;

/** The ids of the notes in HEAD's tracked files, and in their recent versions. */
export function listCommittedIds(repo: Repository): Set<string> {
  const paths = ['--', PATHS.sharedContext, PATHS.notes];
  const commits = runGitSync(repo, ['rev-list', `--max-count=${RECENT_COMMITS}`, 'HEAD', '--']).stdout;
  const diff = ['diff-tree', '--stdin', '--no-commit-id', '--no-renames', '--root', '-r', '-z', '--raw'];
  const changes = parseChanges(runGitSync(repo, [...diff, ...paths], { input: commits }).stdout.toString());
  const listing = runGitSync(repo, ['ls-tree', '-r', 'HEAD', ...paths]).stdout.toString();
  const blobs = [
    ...changes.flatMap(({ oldBlob, blob }) => [oldBlob ?? [], blob ?? []].flat()),
    ...(listing.match(/(?<=^\d+ blob )\w+/gm) ?? []),
  ];
  const versions = [...readBlobs(repo, [...new Set(blobs)]).values()];
  return new Set(versions.flatMap((bytes) => parseNotes(decodeText(bytes), '').map(({ id }) => id)));
}

/** The notes of all worktrees, as this one sees them. Git is asked only about a note that this one lacks. */
export function surveyNotes(repo: Repository, authored?: Pick<Authored, 'files' | 'elsewhere'>): Review {
  const elsewhere = (authored?.elsewhere ?? collectOtherNotes(repo)).flatMap(parseOtherNotes);
  const committed = once(() => listCommittedIds(repo));
  return reviewNotes(authored?.files ?? readAuthoredFiles(repo.root), elsewhere, ({ id }) =>
    committed().has(id),
  );
}
