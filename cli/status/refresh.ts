import { PATHS } from '../../core/api/paths.ts';
import type { RefreshSummary } from '../../core/api/refresh.ts';
import { plural, shortId } from '../../core/api/text.ts';
import { readStatus, type Status } from '../../daemon/status.ts';
import type { Row, StatusSection } from './section.ts';

const MAX_PATHS = 10;

const short = (commit: string | null): string => shortId(commit ?? '');

function contextText({ pending, head, sourceCommit, queue, failure }: Status): string {
  if (!pending) return `fresh at ${short(head)}`;
  if (pending === 'no-commit') return 'not built: this repository has no commit yet';
  const cause = {
    'not-built': 'not built',
    'head-moved': `stale: built at ${short(sourceCommit)}, and HEAD is ${short(head)}`,
    'authored-changed': 'stale: an authored file has changed',
    unfinished: 'stale: the last refresh has not finished',
    'prose-changed': 'stale: new prose has arrived',
    'output-missing': 'stale: a generated file is missing',
    'one-off': 'stale: the last refresh ran with --ignore, --focus, --base or --staged',
    upgraded: 'stale: another version of ctxd built it',
  }[pending];
  if (queue.jobs > 0 || failure) return cause;
  return `${cause}. Run \`ctxd ${pending === 'not-built' ? 'init' : 'update'}\`.`;
}

function queueRows({ jobs, paths, heldForRebase }: Status['queue']): Row[] {
  if (jobs === 0) return [['Queue', 'empty']];
  const held = heldForRebase ? ', held until the rebase ends' : '';
  const shown = paths.slice(0, MAX_PATHS).map((path) => (/\p{Cc}/u.test(path) ? JSON.stringify(path) : path));
  if (paths.length > MAX_PATHS) shown.push(`and ${paths.length - MAX_PATHS} more`);
  return [
    ['Queue', `${plural(jobs, 'job')}, ${plural(paths.length, 'changed path')}${held}`],
    ...shown.map((path): Row => ['', path]),
  ];
}

function lastRefreshRows(last: RefreshSummary, { refreshes, cache }: Status): Row[] {
  const work = `${plural(last.parsed, 'file')} parsed, ${last.written.length} written`;
  return [
    [
      'Last refresh',
      `${last.at.replace(/\.\d+Z$/, 'Z')}, ${Math.round(last.ms)} ms, ${work} (number ${refreshes})`,
    ],
    ['Cache', `${plural(last.cacheHits, 'hit')} in the last refresh, ${(cache.bytes / 1e6).toFixed(1)} MB`],
  ];
}

export const refreshSection: StatusSection = async (repo) => {
  const status = await readStatus(repo);
  const { daemon, lastRefresh, failure, backup } = status;
  const rows: Row[] = [['Context', contextText(status)]];
  if (failure) rows.push(['Refresh failed', failure.message], ['', failure.fix]);
  rows.push(...queueRows(status.queue), [
    'Daemon',
    daemon.running ? `running (pid ${daemon.pid})` : 'stopped',
  ]);
  if (lastRefresh) rows.push(...lastRefreshRows(lastRefresh, status));
  if (backup) {
    rows.push(
      ['Backup', `${plural(backup.paths.length, 'replaced file')} in ${backup.folder}`],
      ['', `Text that should last belongs in ${PATHS.notes}/, which is woven into the docs.`],
    );
  }
  return { data: status, rows };
};
