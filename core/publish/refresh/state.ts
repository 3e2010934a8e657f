import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { readStateFile, tryStat } from '../../base/files/read.ts';
import { readLooseHead } from '../../base/git/head.ts';
import { type Repository, resolveCommit } from '../../base/git/repository.ts';
import { isInIndex } from '../../base/git/staging.ts';
import { BUILD_ID } from '../../base/installation.ts';
import { PATHS } from '../../base/paths.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { proseRevision } from '../../documents/prose/revision.ts';
import { collectOtherNotes } from '../../source/authored/elsewhere.ts';
import { hashAuthored, readAuthoredFiles } from '../../source/authored/files.ts';
import { commitDocsSetting } from '../committed/setting.ts';
import { VOLATILE_FILES } from '../layout/files.ts';
import { isUnfinished } from './journal.ts';
import type { RefreshState } from './types.ts';

export const statePath = (repo: Repository): string => join(repo.stateDir, 'state.json');

export function readState(repo: Repository): RefreshState | undefined {
  const state = readStateFile<RefreshState>(statePath(repo), 1);
  const whole =
    state &&
    [state.commit, state.builtAt, state.authored].every((field) => typeof field === 'string') &&
    Number.isInteger(state.refreshes) &&
    isRecord(state.lastRefresh) &&
    isRecord(state.outputs) &&
    Object.values(state.outputs).every(isRecord);
  return whole ? state : undefined;
}

export interface Freshness {
  head?: string;
  state?: RefreshState;
  /** Why a refresh is due; absent when the context is fresh. */
  pending?:
    | 'no-commit'
    | 'not-built'
    | 'head-moved'
    | 'authored-changed'
    | 'unfinished'
    | 'upgraded'
    | 'prose-changed'
    | 'output-missing'
    | 'one-off';
}

function authoredMatches(repo: Repository, state: RefreshState): boolean {
  try {
    return hashAuthored(readAuthoredFiles(repo.root), collectOtherNotes(repo)) === state.authored;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Cheap enough for every command: at most one git run, and a few small reads. */
export async function checkFreshness(repo: Repository): Promise<Freshness> {
  const head = readLooseHead(repo)?.commit ?? (await resolveCommit(repo, 'HEAD'));
  const state = readState(repo);
  const pending = (): Freshness['pending'] => {
    if (!head) return 'no-commit';
    if (!state || !tryStat(join(repo.root, PATHS.manifest))) return 'not-built';
    if (state.commit !== head) return 'head-moved';
    if (!authoredMatches(repo, state)) return 'authored-changed';
    if (isUnfinished(repo)) return 'unfinished';
    if (state.proseRevision !== proseRevision(repo)) return 'prose-changed';
    return state.buildId === BUILD_ID ? undefined : 'upgraded';
  };
  return { head, state, pending: pending() };
}

/** A switch of branches removes committed docs, and those are not missed. */
export function lacksOutput(repo: Repository, state: RefreshState | undefined): boolean {
  const absent = Object.keys(state?.outputs ?? {}).filter((path) => !tryStat(join(repo.root, path)));
  if (absent.length === 0 || !commitDocsSetting(repo)) return absent.length > 0;
  return absent.some((path) => VOLATILE_FILES.includes(path) || isInIndex(repo, path));
}

/** Also asks whether the files on disk are all that a plain refresh would leave. It looks at each of them. */
export async function checkFreshnessFully(repo: Repository): Promise<Freshness> {
  const freshness = await checkFreshness(repo);
  if (freshness.pending) return freshness;
  if (lacksOutput(repo, freshness.state)) return { ...freshness, pending: 'output-missing' };
  return freshness.state?.oneOff ? { ...freshness, pending: 'one-off' } : freshness;
}
