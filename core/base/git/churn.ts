import { join } from 'node:path';
import { readStateFile } from '../files/read.ts';
import { findScratchFolder, writeAtomically } from '../files/write.ts';
import { type Commit, LOG_WITH_CHANGES, listPaths, parseLog } from './log.ts';
import type { Repository } from './repository.ts';
import { runGit } from './run.ts';
import { depthStamp } from './stamps.ts';
import { straightLine } from './straight.ts';

const WINDOW = 300;
/** A commit that touches more is a reformat, a move or an import, and says nothing about any one file. */
const MAX_PATHS = 50;

interface Churn {
  version: 1;
  head: string;
  /** When the clone's depth last changed. */
  depth: number;
  /** The paths that each commit changed, newest first. */
  commits: string[][];
}

const remembered = new WeakMap<Repository, Churn>();

/** A root, or the edge of a shallow clone, seems to add every file. */
const listTellingPaths = (commit: Commit): string[] =>
  commit.parents.length === 0 || commit.changes.length > MAX_PATHS ? [] : listPaths(commit);

/** Where an object is missing git stops early, and what it gave until then still holds. */
async function readLog(repo: Repository, range: string): Promise<Commit[]> {
  const args = [...LOG_WITH_CHANGES, `--max-count=${WINDOW}`, '--first-parent', '-m', range, '--'];
  return parseLog((await runGit(repo, args)).stdout.toString());
}

async function commitsUpTo(
  repo: Repository,
  commit: string,
  last: Churn | undefined,
  log: Promise<readonly Commit[]> | undefined,
): Promise<string[][]> {
  const line = last && log && straightLine(await log, last.head, commit);
  if (line) return [...line.map(listTellingPaths), ...last.commits].slice(0, WINDOW);
  const added = last ? await readLog(repo, `${last.head}..${commit}`) : [];
  const earlier = last && added.at(-1)?.parents[0] === last.head ? last.commits : undefined;
  const logged = earlier || added.length === WINDOW ? added : await readLog(repo, commit);
  return [...logged.map(listTellingPaths), ...(earlier ?? [])].slice(0, WINDOW);
}

/**
 * The paths changed by each of the latest commits on the first-parent line. The answer is kept, so after
 * a commit or a merge git reads only what is new, and nothing where `log` already holds that.
 */
export async function recentPathSets(
  repo: Repository,
  commit: string,
  log?: Promise<readonly Commit[]>,
): Promise<readonly string[][]> {
  const file = join(findScratchFolder(repo), 'churn.json');
  const depth = depthStamp(repo);
  const stored = remembered.get(repo) ?? readStateFile<Churn>(file, 1);
  const isSound = stored?.depth === depth && /^[0-9a-f]+$/.test(stored.head) && Array.isArray(stored.commits);
  const last = isSound && stored.commits.every(Array.isArray) ? stored : undefined;
  if (last?.head === commit) return last.commits;
  const churn: Churn = {
    version: 1,
    head: commit,
    depth,
    commits: await commitsUpTo(repo, commit, last, log),
  };
  remembered.set(repo, churn);
  writeAtomically(file, JSON.stringify(churn));
  return churn.commits;
}
