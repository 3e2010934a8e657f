import { checkChanges } from '../../core/answers/check/check.ts';
import { readLog } from '../../core/base/git/log.ts';
import { diffTrees } from '../../core/base/git/trees.ts';
import { createTestFilter } from '../../core/graph/reach.ts';
import { loadCodebase } from '../../core/knowledge/loader.ts';
import { findLanguage } from '../../core/syntax/languages/index.ts';
import { showShare, type Trial } from './trial.ts';

const MAX_SEARCHED_COMMITS = 3000;
/** A commit that touches more is a sweep, in which any test is a hit. */
const MAX_PATHS = 30;

export async function measureMerged(trial: Trial): Promise<string> {
  const commits = (
    await readLog(trial.repo, 'HEAD', { limit: trial.options.count, firstParent: true })
  ).filter(({ parents }) => parents[0]);
  const totals = { error: 0, warning: 0, note: 0 };
  // This leaves a checkpoint, from which each commit then loads.
  await checkChanges(trial.repo, { base: 'HEAD' });
  for (const { id, parents } of commits) {
    const { findings } = await checkChanges(trial.repo, { rev: id, base: parents[0], findingsOnly: true });
    for (const { severity, file, line, message } of findings) {
      totals[severity]++;
      if (severity !== 'note') console.log(`${id.slice(0, 9)} ${severity} ${file}:${line ?? ''}  ${message}`);
    }
  }
  return `${commits.length} commits: ${totals.error} errors, ${totals.warning} warnings.`;
}

/** A commit on top of `parent` with all that `commit` changed but `leftOut`. The clone's index is put back afterwards. */
function commitPart(trial: Trial, commit: string, parent: string, leftOut: readonly string[]): string {
  try {
    trial.git(['read-tree', commit]);
    trial.git(['reset', '--quiet', '--no-refresh', parent, '--', ...leftOut]);
    return trial.git(['commit-tree', trial.git(['write-tree']), '-p', parent, '-m', 'The source half']);
  } finally {
    trial.git(['read-tree', '--reset', 'HEAD']);
  }
}

/** The latest commits that changed source code and edited a test file that was there before. */
async function* listSourceHalves(
  trial: Trial,
): AsyncGenerator<{ id: string; parent: string; half: string; edited: string[] }> {
  const { repo } = trial;
  const codebase = await loadCodebase(repo, { kind: 'worktree' });
  const [isTest, { getRole }] = [createTestFilter(codebase), codebase.frame.map];
  for (const { id, parents } of await readLog(repo, 'HEAD', { limit: MAX_SEARCHED_COMMITS })) {
    const [parent, merged] = parents;
    const changes = parent && !merged ? await diffTrees(repo, parent, id) : [];
    const edited = changes.flatMap(({ status, path }) =>
      status === 'modified' && getRole(path) === 'test' && isTest(path) ? path : [],
    );
    const hasSource = changes.some(({ path }) => getRole(path) === 'source' && findLanguage(path));
    if (!parent || edited.length === 0 || !hasSource || changes.length > MAX_PATHS) continue;
    const leftOut = changes.flatMap(({ path }) => (['test', 'fixture'].includes(getRole(path)) ? path : []));
    yield { id, parent, edited, half: commitPart(trial, id, parent, leftOut) };
  }
}

export async function measureTestChoice(trial: Trial): Promise<string> {
  const places: number[] = [];
  for await (const { id, parent, half, edited } of listSourceHalves(trial)) {
    const { files } = (await checkChanges(trial.repo, { rev: half, base: parent })).tests;
    const place = files.findIndex((path) => edited.includes(path)) + 1;
    if (place !== 1)
      console.log(
        `${id.slice(0, 9)} ${place || 'none'}: wanted ${edited.slice(0, 2)}, got ${files.slice(0, 3)}`,
      );
    if (places.push(place) === trial.options.count) break;
  }
  const within = (limit: number): string =>
    showShare(places.filter((place) => place > 0 && place <= limit).length, places.length);
  return `First: ${within(1)}. Among three: ${within(3)}. Among five: ${within(5)}.`;
}
