import type { Repository } from '../../../base/git/repository.ts';
import { git } from '../../../base/git/run.ts';
import { once } from '../../../base/memo.ts';
import type { Analysis } from '../../../changes/analysis.ts';
import type { FileDelta } from '../../../changes/change.ts';
import { redact } from '../../../knowledge/model/redact.ts';
import { DELTA } from '../claim.ts';
import { deltaContent, sourceChanges } from '../content.ts';
import { readSources } from '../texts.ts';
import type { JobOf, JobSpec, Prepared } from './job.ts';
import { measureText } from './measure.ts';

const BUDGET = 20_000;
const MAX_FILES = 40;
const WHOLE_FILE_LINES = 300;
const HUNK = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm;
const DIFF = [
  'diff',
  '--no-ext-diff',
  '--no-textconv',
  '--text',
  '--diff-algorithm=myers',
  '--inter-hunk-context=0',
  '-U6',
];

type Hunk = [first: number, count: number];

async function readHunks(repo: Repository, { before, after }: FileDelta): Promise<[Hunk, Hunk][]> {
  const whole: Hunk = [1, WHOLE_FILE_LINES];
  if (!before?.blob || !after?.blob) return [[whole, whole]];
  const diff = await git(repo, [...DIFF, before.blob, after.blob]);
  return Array.from(diff.matchAll(HUNK), ([, from, count = 1, to, newCount = 1]) => [
    [Math.max(Number(from), 1), Number(count)],
    [Math.max(Number(to), 1), Number(newCount)],
  ]);
}

const cutHunk = (text: string, [first, count]: Hunk): string =>
  text
    .split('\n')
    .slice(first - 1, first - 1 + count)
    .join('\n');

/** git only says where the hunks are. Their text comes from whole redacted files, since a hunk may cut a secret. */
async function prepare(repo: Repository, changes: readonly FileDelta[]): Promise<Prepared> {
  const texts = readSources(
    repo,
    changes.flatMap(({ before, after }) => [before?.blob, after?.blob]),
  );
  const files: JobOf<'delta'>['files'] = [];
  const withheld: Prepared['withheld'] = [];
  let room = BUDGET;
  for (const change of changes) {
    const { path } = change;
    const sides = [change.before, change.after];
    if (sides.some((side) => side && !texts.has(side.blob ?? ''))) continue;
    const [old, now] = await Promise.all(
      sides.map((side) => redact(texts.get(side?.blob ?? '') ?? '', side?.facts ? 'code' : 'prose')),
    );
    for (const [from, to] of await readHunks(repo, change)) {
      const hunk = {
        path,
        line: to[0],
        text: cutHunk(now?.text ?? '', to),
        before: cutHunk(old?.text ?? '', from),
      };
      const tokens = measureText(hunk.text + hunk.before);
      if (tokens > room) continue;
      room -= tokens;
      files.push(hunk);
      const lines = now?.withheld.filter((line) => line >= to[0] && line < to[0] + to[1]) ?? [];
      if (lines.length > 0) withheld.push({ path, lines });
    }
  }
  return { job: { kind: 'delta', files }, withheld };
}

/** The source changes since DELTA's baseline, the most important first. Deletions alone leave nothing to cite. */
export function planDelta(repo: Repository, analysis: Analysis): JobSpec | undefined {
  const changes = sourceChanges(analysis).slice(0, MAX_FILES);
  if (!changes.some(({ after }) => after?.blob)) return undefined;
  return {
    subject: DELTA,
    kind: 'delta',
    content: deltaContent(analysis).content,
    prepare: once(() => prepare(repo, changes)),
  };
}
