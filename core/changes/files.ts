import ignore from 'ignore';
import type { TreeChange } from '../base/git/trees.ts';
import { memoize } from '../base/memo.ts';
import { isContextPath, PATHS } from '../base/paths.ts';
import { ranked } from '../base/text/order.ts';
import type { Codebase } from '../graph/types.ts';
import type { Authored } from '../source/authored/read.ts';
import type { FactStore } from '../syntax/facts/store.ts';
import { findLanguage } from '../syntax/languages/index.ts';
import type { FileDelta } from './change.ts';
import { pairRenames } from './renames.ts';

/** Past this many, the least used files are listed as changed without being compared. */
const MAX_COMPARED = 1000;

/** `.claude/` is how git lists that folder while nothing in it is tracked. */
const OWN_FILES = new Set([
  PATHS.agents,
  PATHS.config,
  PATHS.ignore,
  PATHS.edcIgnore,
  PATHS.sharedContext,
  PATHS.taskRegistry,
  '.claude/',
]);

/** A task's file, or its folder, which is how git lists a task that is not tracked yet. */
const TASK = /^tasks\/\d+\/(task\.json)?$/;

const isOwn = (path: string): boolean => isContextPath(path) || OWN_FILES.has(path) || TASK.test(path);

/** Whether DELTA may mention a path, which need not exist. */
export const getVisibility = memoize((authored: Authored): ((path: string) => boolean) => {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(authored.ignore.patterns);
  const hasRules = authored.ignore.patterns.length > 0;
  return (path) => !isOwn(path) && !(hasRules && rules.ignores(path));
});

function toFileDelta({ frame, files }: Codebase, { status, path, oldBlob, blob }: TreeChange): FileDelta {
  const file = files.get(path);
  return {
    path,
    before: status === 'added' ? undefined : { path, blob: oldBlob },
    // Under --staged the codebase is ahead of the commit, and its facts may be another blob's.
    after:
      status === 'deleted' ? undefined : { path, blob, facts: file?.blob === blob ? file?.facts : undefined },
    role: file?.role ?? frame.map.getRole(path),
    module: file?.module ?? frame.map.findOwners(path)[0],
    cosmetic: false,
  };
}

async function attachFacts(
  codebase: Codebase,
  changes: readonly FileDelta[],
  store: FactStore,
): Promise<void> {
  const code = changes.filter(
    ({ role, path }) =>
      ['source', 'test', 'config', 'example', 'generated'].includes(role) && findLanguage(path),
  );
  const priority = ({ role, path, after }: FileDelta): number =>
    role === 'source' ? 1 + (after ? codebase.getDependents(path).length : MAX_COMPARED) : 0;
  const versions = ranked(code, priority, ({ path }) => path)
    .flatMap(({ before, after }) => [before, after])
    .flatMap((version) =>
      version?.blob && !version.facts ? [{ version, path: version.path, blob: version.blob }] : [],
    )
    .slice(0, MAX_COMPARED);
  const facts = await store.loadFacts(versions);
  for (const [index, { version }] of versions.entries()) version.facts = facts[index];
}

function isCosmetic({ before, after }: FileDelta): boolean {
  if (!before?.blob || !after?.blob) return false;
  if (before.blob === after.blob) return true;
  const [old, now] = [before.facts, after.facts];
  return Boolean(
    old?.shape &&
      old.shape === now?.shape &&
      !old.problem &&
      !now.problem &&
      !findLanguage(after.path)?.hasTemplate,
  );
}

/** The files that differ, with the facts of both sides. */
export async function fileChanges(
  codebase: Codebase,
  diff: readonly TreeChange[],
  store: FactStore,
): Promise<FileDelta[]> {
  const isVisible = getVisibility(codebase.frame.authored);
  const listed = diff.filter(({ path }) => isVisible(path)).map((change) => toFileDelta(codebase, change));
  await attachFacts(codebase, listed, store);
  const changes = pairRenames(listed);
  for (const change of changes) change.cosmetic = isCosmetic(change);
  return changes;
}
