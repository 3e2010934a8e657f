// What was already broken when a conversation began, so that it is told only of what it broke.
import type { CheckReport, Finding } from '../../../core/api/check.ts';
import { readStateFile, writeAtomically } from '../../../core/api/files.ts';
import { type Repository, readSavedFiles, runGitSync } from '../../../core/api/git.ts';
import { shortHash } from '../../../core/api/text.ts';
import type { Conversation } from './conversation.ts';

type SavedFiles = Awaited<ReturnType<typeof readSavedFiles>>;

const MAX_OWN_COMMITS = 200;

interface Baseline {
  version: 1;
  commit: string;
  /** The keys of the findings that the uncommitted changes had. */
  known: string[];
  /** Files that were uncommitted and could not be judged, or not in time. Nothing about them counts as new. */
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

async function check(
  repo: Repository,
  base: string,
  saved: SavedFiles,
  findingsOnly = true,
): Promise<CheckReport> {
  const { checkChanges } = await import('../../../core/api/check.ts');
  return checkChanges(repo, { base, saved, findingsOnly });
}

const digestState = ({ commit, changes }: SavedFiles): string => `state ${JSON.stringify([commit, changes])}`;

export const readBaseline = ({ baselinePath }: Conversation): Baseline | undefined =>
  readStateFile<Baseline>(baselinePath, 1);

/** It first stores a cautious one, which stands if the hook ends before the check does. */
export async function takeBaseline(repo: Repository, conversation: Conversation): Promise<void> {
  const saved = await readSavedFiles(repo);
  const { commit, changes } = saved;
  if (!commit) return;
  const store = (known: string[], unjudged: string[]): void =>
    writeAtomically(
      conversation.baselinePath,
      JSON.stringify({ version: 1, commit, known, unjudged } satisfies Baseline),
    );
  store(
    [],
    changes.map(({ path }) => path),
  );
  conversation.claim(digestState(saved));
  if (changes.length === 0) return;
  const { findings, unread } = await check(repo, commit, saved);
  store([...keyFindings(findings).keys()], unread);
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
  const last = String(stdout)
    .split('\n')
    .find((line) => line.startsWith(from) || !/^\w+ commit: /.test(line));
  return last?.startsWith(from) ?? false;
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
  const baseline = readBaseline(conversation);
  const saved = baseline && (await readSavedFiles(repo));
  if (
    !baseline ||
    !saved ||
    (saved.commit !== baseline.commit && !movedOnlyByCommits(repo, baseline.commit))
  ) {
    await takeBaseline(repo, conversation);
    return undefined;
  }
  if (saved.commit === baseline.commit && saved.changes.length === 0) return undefined;
  if (!conversation.claim(`${final ? 'final ' : ''}${digestState(saved)}`)) return undefined;
  const report = await check(repo, baseline.commit, saved, !final);
  const [known, unjudged] = [new Set(baseline.known), new Set(baseline.unjudged)];
  const findings = [...keyFindings(report.findings)].filter(
    ([key, { file, cause }]) => !known.has(key) && !unjudged.has(file) && !unjudged.has(cause.path),
  );
  return { report, findings: new Map(findings) };
}
