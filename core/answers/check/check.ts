import { type Repository, requireCommit } from '../../base/git/repository.ts';
import { readStagedFiles, type SavedFiles, type Unread } from '../../base/git/saved.ts';
import { depthStamp } from '../../base/git/stamps.ts';
import { netChanges } from '../../base/git/straight.ts';
import { diffTrees, type TreeChange } from '../../base/git/trees.ts';
import { isInside } from '../../base/text/path.ts';
import { type Analysis, analyse } from '../../changes/analysis.ts';
import { type BaseTree, withBaseTree } from '../../changes/base-tree.ts';
import { type Base, findBase } from '../../changes/check-base.ts';
import { reportApplicationChanges } from '../../changes/findings/application.ts';
import { findIdleBoundaries } from '../../changes/findings/boundaries.ts';
import { findBreaks } from '../../changes/findings/breaks.ts';
import { type Finding, sortFindings } from '../../changes/findings/finding.ts';
import { findEditedOutputs } from '../../changes/findings/generated.ts';
import type { TestAdvice } from '../../changes/tests/advice.ts';
import { type TreeState, withTreeState } from '../../knowledge/tree-state.ts';
import { locate } from '../../source/snapshot/source.ts';
import { findDescriptions } from './described.ts';
import { findOverlappingWork } from './overlap.ts';
import { type CheckReport, listChanges, listUnjudged } from './report.ts';

export interface CheckRequest {
  /** The changes start at the merge base with this ref. `findBase` has the default. */
  base?: string;
  /** Judges the index, or a commit, in place of the files as saved. */
  staged?: boolean;
  rev?: string;
  /** For a caller that has read the saved files already. */
  saved?: SavedFiles;
  /** Reads no history and looks for no tests, so `tests` is empty and their notes are left out. */
  findingsOnly?: boolean;
  /** Also notes the symbols that other worktrees change too, at the cost of a `git status` in each. */
  worktrees?: boolean;
}

interface Start {
  base: Base;
  committed: TreeChange[];
}

const NO_TESTS: TestAdvice = { files: [], commands: [], reaching: [] };

async function findStart(repo: Repository, { base: ref, rev }: CheckRequest): Promise<Start> {
  const commit = rev === undefined ? undefined : await requireCommit(repo, rev);
  const position = await locate(repo, commit ? { kind: 'rev', commit } : { kind: 'worktree' });
  const base = await findBase(repo, position, ref);
  return { base, committed: await diffTrees(repo, base.commit, position.commit) };
}

/** From the base to what was loaded, in which a half-typed file has a stand-in. */
function listDifferences({ codebase, changes }: TreeState, committed: readonly TreeChange[]): TreeChange[] {
  const loaded = changes.map((change) => ({
    ...change,
    blob: change.blob && (codebase.files.get(change.path)?.blob ?? change.blob),
  }));
  return netChanges([{ changes: loaded }, { changes: committed }]).filter(
    ({ oldBlob, blob }) => !blob || blob !== oldBlob,
  );
}

function reportSyntax({ files }: Analysis, unread: readonly Unread[]): Finding[] {
  const committed = files
    .filter(
      ({ before, after, role }) =>
        after?.facts?.problem?.line && !before?.facts?.problem && role === 'source',
    )
    .filter(({ path }) => !unread.some((file) => file.path === path))
    .map(({ path, after }) => ({ path, line: after?.facts?.problem?.line, reason: 'does not parse' }));
  return [...unread.filter(({ line }) => line), ...committed].map(({ path, line, reason }) => ({
    code: 'syntax-error',
    severity: 'warning',
    file: path,
    line,
    message: `This file ${reason}.`,
    cause: { path },
  }));
}

async function askHistory(
  analysis: Analysis,
  base: BaseTree,
  found: readonly Finding[],
): Promise<{ tests: TestAdvice; findings: Finding[] }> {
  const { readCompanions } = await import('../../changes/companions.ts');
  const { findAbsentCompanions } = await import('../../changes/findings/companions.ts');
  const { listSubjects } = await import('../../changes/tests/rank.ts');
  const { adviseTests } = await import('../../changes/tests/advice.ts');
  const paths = listSubjects(analysis)
    .flatMap(({ before, path }) => (before?.path === path ? path : []))
    .sort();
  const companions = await base.recall(`companions ${depthStamp(analysis.repo)} ${paths.join('\0')}`, () =>
    readCompanions(analysis.repo, base.commit, paths),
  );
  const broken = found.flatMap(({ severity, file }) => (severity === 'error' ? file : []));
  const { tests, findings } = await adviseTests(analysis, companions, broken);
  return {
    tests,
    findings: [...findings, ...findAbsentCompanions(analysis, companions)],
  };
}

async function judgeState(
  state: TreeState,
  { base, committed }: Start,
  { findingsOnly, worktrees }: CheckRequest,
): Promise<CheckReport> {
  const { repo, codebase } = state;
  const analysis = await analyse(repo, codebase, listDifferences(state, committed), state.facts, {
    values: !findingsOnly,
  });
  const isUnread = (path: string): boolean =>
    state.unread.some(
      (file) => file.path === path || (file.path.endsWith('/') && isInside(file.path.slice(0, -1), path)),
    );
  // What a file says that was read only in part is no ground for an error.
  const temper = (finding: Finding): Finding =>
    finding.severity === 'error' && [finding.file, finding.cause.path].some(isUnread)
      ? { ...finding, severity: 'warning' }
      : finding;
  return withBaseTree(repo, base.commit, async (tree) => {
    const verdict = await findBreaks(analysis, tree);
    const breaks = verdict.findings.map(temper);
    const asked = findingsOnly ? undefined : await askHistory(analysis, tree, breaks);
    const findings = sortFindings([
      ...breaks,
      ...reportSyntax(analysis, state.unread),
      ...findEditedOutputs(analysis),
      ...findDescriptions(analysis),
      ...findIdleBoundaries(codebase.frame),
      ...reportApplicationChanges(analysis),
      ...(asked?.findings ?? []),
      ...(worktrees ? await findOverlappingWork(state, analysis) : []),
    ]);
    const unjudged = listUnjudged(analysis, [
      ...state.unread,
      ...verdict.unread.filter(({ path }) => !isUnread(path)),
    ]);
    return {
      ok: !findings.some(({ severity }) => severity === 'error'),
      base: base.commit,
      baseRef: base.ref,
      changes: listChanges(analysis),
      findings,
      tests: asked?.tests ?? NO_TESTS,
      unread: unjudged.flatMap(({ path, symbol }) =>
        !symbol && (isUnread(path) || analysis.filesByPath.has(path)) ? path : [],
      ),
      unjudged,
    };
  });
}

/** What the changes since a base broke, and what to run. It writes nothing but caches. */
export async function checkChanges(repo: Repository, request: CheckRequest = {}): Promise<CheckReport> {
  // Git finds the base while the files load. A failure surfaces where it is awaited.
  const start = findStart(repo, request);
  start.catch(() => {});
  const saved = request.staged ? await readStagedFiles(repo) : request.saved;
  return withTreeState(repo, { rev: request.rev, saved }, async (state) =>
    judgeState(state, await start, request),
  );
}
