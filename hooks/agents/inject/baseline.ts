// What was broken before a conversation or between its turns, so that it is told only of what it broke.
import type { CheckReport, Finding } from '../../../core/api/check.ts';
import { readStateFile, writeAtomically } from '../../../core/api/files.ts';
import { type Repository, readSavedFiles, runGitSync, type SavedFiles } from '../../../core/api/git.ts';
import { shortHash, sortedUnique } from '../../../core/api/text.ts';
import type { Conversation } from './conversation.ts';
import { listUnseenChanges, recordLook } from './look.ts';

const MAX_OWN_COMMITS = 200;

interface Baseline {
  version: 1;
  commit: string;
  /** The keys of the findings that are not its own. */
  known: string[];
  /** Files that others changed and that could not be judged, or not in time. Nothing about them counts as new. */
  unjudged: string[];
}

export interface News {
  report: CheckReport;
  /** By keys that stay the same when lines move. */
  findings: Map<string, Finding>;
}

function keyFindings(findings: readonly Finding[]): Map<string, Finding> {
  const counts = new Map<string, number>();
  return new Map(
    findings.map((finding) => {
      const { code, file, cause, message } = finding;
      const kind = shortHash(JSON.stringify([code, file, cause.path, cause.symbol ?? message]));
      const count = (counts.get(kind) ?? 0) + 1;
      counts.set(kind, count);
      return [`${kind} ${count}`, finding];
    }),
  );
}

const concerns = ({ file, cause }: Finding, paths: ReadonlySet<string>): boolean =>
  paths.has(file) || paths.has(cause.path);

async function check(
  repo: Repository,
  base: string,
  saved: SavedFiles,
  findingsOnly = true,
): Promise<CheckReport> {
  const { checkChanges } = await import('../../../core/api/check.ts');
  (await import('../../../core/api/engine.ts')).expectBriefWork();
  return checkChanges(repo, { base, saved, findingsOnly });
}

const digestState = ({ commit, changes }: SavedFiles): string => `state ${JSON.stringify([commit, changes])}`;

export const readBaseline = ({ baselinePath }: Conversation): Baseline | undefined =>
  readStateFile<Baseline>(baselinePath, 1);

/**
 * Adds to a baseline what others did to these paths. It first stores a cautious one, which stands if the hook ends
 * before the check does.
 */
async function excuse(
  repo: Repository,
  conversation: Conversation,
  baseline: Baseline,
  { saved, paths, isStart }: { saved: SavedFiles; paths: readonly string[]; isStart?: boolean },
): Promise<void> {
  const store = (known: readonly string[], unjudged: readonly string[]): void => {
    const wider = {
      known: sortedUnique([...baseline.known, ...known]),
      unjudged: sortedUnique([...baseline.unjudged, ...unjudged]),
    };
    writeAtomically(conversation.baselinePath, JSON.stringify({ ...baseline, ...wider }));
  };
  store([], paths);
  recordLook(conversation, saved);
  if (paths.length === 0) return;
  const { findings, unread } = await check(repo, baseline.commit, saved);
  const theirs = new Set(paths);
  const caused = [...keyFindings(findings)].filter(([, finding]) => isStart || concerns(finding, theirs));
  store(
    caused.map(([key]) => key),
    unread.filter((path) => theirs.has(path)),
  );
}

/** From now on, nothing that the saved files have counts as new. */
export async function takeBaseline(
  repo: Repository,
  conversation: Conversation,
  saved: SavedFiles,
): Promise<void> {
  const { commit, changes } = saved;
  if (!commit) return;
  conversation.claim(digestState(saved));
  const paths = changes.map(({ path }) => path);
  await excuse(
    repo,
    conversation,
    { version: 1, commit, known: [], unjudged: [] },
    { saved, paths, isStart: true },
  );
}

/** A checkout, pull, rebase or reset brings in changes that the conversation did not write. */
function movedOnlyByCommits(repo: Repository, from: string): boolean {
  const { stdout } = runGitSync(repo, [
    'log',
    '--walk-reflogs',
    `-${MAX_OWN_COMMITS}`,
    '--format=%H %gs',
    'HEAD',
    '--',
  ]);
  const moves = String(stdout).split('\n');
  const start = moves.findIndex((line) => line.startsWith(from) || !/^\w+ commit( \(amend\))?: /.test(line));
  // Amending the baseline's own commit would make that commit's faults look new.
  return (moves[start]?.startsWith(from) ?? false) && !/^\w+ commit \(amend/.test(moves[start - 1] ?? '');
}

function readHoldingBaseline(
  repo: Repository,
  conversation: Conversation,
  { commit }: SavedFiles,
): Baseline | undefined {
  const baseline = readBaseline(conversation);
  return baseline && (commit === baseline.commit || movedOnlyByCommits(repo, baseline.commit))
    ? baseline
    : undefined;
}

/** What changed while the agent waited for a prompt is not its doing. */
export async function excuseUnseenChanges(repo: Repository, conversation: Conversation): Promise<void> {
  const saved = await readSavedFiles(repo);
  const baseline = readHoldingBaseline(repo, conversation, saved);
  if (!baseline) return takeBaseline(repo, conversation, saved);
  const paths = await listUnseenChanges(repo, conversation, saved);
  if (paths.length > 0) await excuse(repo, conversation, baseline, { saved, paths });
}

/**
 * The findings that came about since the baseline. Without one that still holds, it takes one and finds nothing.
 * Unless the look is `final`, it seeks no tests and passes over a state of the files that it has seen.
 */
export async function findNews(
  repo: Repository,
  conversation: Conversation,
  { final = false } = {},
): Promise<News | undefined> {
  const saved = await readSavedFiles(repo);
  const baseline = readHoldingBaseline(repo, conversation, saved);
  if (!baseline) {
    await takeBaseline(repo, conversation, saved);
    return undefined;
  }
  recordLook(conversation, saved);
  if (saved.commit === baseline.commit && saved.changes.length === 0) return undefined;
  if (!conversation.claim(`${final ? 'final ' : ''}${digestState(saved)}`)) return undefined;
  const report = await check(repo, baseline.commit, saved, !final);
  const [known, unjudged] = [new Set(baseline.known), new Set(baseline.unjudged)];
  const findings = [...keyFindings(report.findings)].filter(
    ([key, finding]) => !known.has(key) && !concerns(finding, unjudged),
  );
  return { report, findings: new Map(findings) };
}
