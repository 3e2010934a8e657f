import { shortId } from '../../../base/text/hash.ts';
import { clip, code, plain, plural } from '../../../base/text/markdown.ts';
import { MAX_COMMITS, MAX_STEPS } from '../../../changes/baseline.ts';
import type { History } from '../../../changes/history.ts';
import type { Section } from '../../budget.ts';
import { some } from './phrases.ts';

function origin({ reason, trunk }: History): string {
  return {
    build: 'the last full build',
    'merge-base': `the merge base with ${plain(trunk ?? '')}`,
    common: 'the nearest commit shared with the last full build',
    limit: `${MAX_STEPS} commits back`,
    oldest: 'the oldest commit, as that of the last full build is gone',
    base: 'from --base',
  }[reason];
}

/** As many paths as fit in about a line and a half. */
function pathList(paths: readonly string[]): string {
  let length = 0;
  const overflow = paths.findIndex((path) => {
    length += path.length + 6;
    return length > 130;
  });
  return some(paths, overflow === -1 ? paths.length : Math.max(overflow, 1), (path) => code(clip(path, 130)));
}

export function baselineSection(history: History, commit: string, branch: string | undefined): Section {
  const { baseline, commits, uncommitted, partial } = history;
  const start = `${shortId(baseline)} (${origin(history)})`;
  const on = branch ? ` on ${plain(clip(branch, 60))}` : '';
  const count = `${commits.length === MAX_COMMITS ? 'at least ' : ''}${plural(commits.length, 'commit')}`;
  const lines = [
    baseline === commit
      ? `${start}${on}; no commits since.`
      : `${start} → ${shortId(commit)}${on}: ${count}.`,
  ];
  const label = partial ? 'Uncommitted near these changes' : 'Uncommitted';
  if (uncommitted.length > 0) lines.push(`${label}: ${pathList(uncommitted)}.`);
  else if (partial) lines.push(`${label}: none.`);
  if (uncommitted.length + history.diff.length > 0) {
    const scope =
      uncommitted.length > 0 ? 'Below are commits only; for all, with those edits' : 'For all of it, uncut';
    lines.push(`${scope}: ${code(`ctxd check --base ${shortId(baseline)}`)}.`);
  }
  return { title: 'Baseline', lines, weight: Number.POSITIVE_INFINITY };
}
