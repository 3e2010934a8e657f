import { CtxdError } from '../../core/api/errors.ts';
import { type ProseStatus, proseStatus, redisAddress } from '../../core/api/prose.ts';
import { plural } from '../../core/api/text.ts';
import { subjectList, troubleText } from '../prose-report.ts';
import type { Row, StatusSection } from './section.ts';

const REDIS_TIMEOUT_MS = 1500;

function proseRows({ enabled, model, tokens, waiting, queued, lastError }: ProseStatus): Row[] {
  if (!enabled && !waiting && !lastError && tokens.today === 0) return [];
  const mode = enabled ? 'on in the background' : 'only when you run `ctxd enrich`';
  const rows: Row[] = [
    ['Prose', `${mode}, with ${model}; ${tokens.today} of ${tokens.cap} tokens used today`],
  ];
  const onQueue = queued > 0 ? ` (${plural(queued, 'job')} sent to the team's queue)` : '';
  if (waiting)
    rows.push(['', waiting.length > 0 ? `waiting: ${subjectList(waiting)}${onQueue}` : 'nothing waits']);
  if (lastError) rows.push(['Prose error', troubleText(lastError)], ['', lastError.fix ?? '']);
  return rows;
}

/** A bad setting or an absent server is something to report, and must not take the rest of `status` with it. */
const reporting =
  (field: string, label: string, section: StatusSection): StatusSection =>
  (repo) =>
    section(repo).catch((error: unknown) => {
      if (!(error instanceof CtxdError)) throw error;
      const rows: Row[] = [
        [label, error.message],
        ['', error.fix ?? ''],
      ];
      return { data: { [field]: { error: error.message } }, rows };
    });

export const proseSection = reporting('prose', 'Prose', async (repo) => {
  const prose = proseStatus(repo);
  return { data: { prose }, rows: proseRows(prose) };
});

export const teamSection = reporting('team', 'Team', async () => {
  const address = redisAddress();
  if (!address) return { data: {}, rows: [] };
  const { openTeam } = await import('../../core/api/prose.ts');
  const team = await openTeam(address, REDIS_TIMEOUT_MS);
  const status = await team.status().finally(team.close);
  const { queue, workers, cache, tokensToday, lastError } = status;
  const rate =
    cache.hitRate === null
      ? 'no lookup yet'
      : `${Math.round(cache.hitRate * 100)}% of ${plural(cache.hits + cache.misses, 'lookup')}`;
  const rows: Row[] = [
    [
      'Team',
      `${address.shown}: ${plural(queue.waiting, 'job')} waiting, ${queue.active} running, ${plural(workers, 'worker')}`,
    ],
    ['', `cache hit rate: ${rate}; the workers used ${tokensToday} tokens today`],
  ];
  if (workers === 0 && queue.waiting > 0)
    rows.push(['', 'Prose waits for a worker. Run `ctxd worker` where there is a key.']);
  if (lastError) rows.push(['Worker error', troubleText(lastError)]);
  return { data: { team: { url: address.shown, ...status } }, rows };
});
