import type { Pulse, Views } from '../protocol.ts';
import { byId, type Child, element, fill, plural, span } from './dom.ts';
import { inline } from './inline.ts';
import { request, showFailure } from './request.ts';

type Status = Pulse['status'];
type Tone = 'good' | 'warning' | 'error' | '';

const MAX_PATHS = 3;
const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

const short = (commit: string | null): string => commit?.slice(0, 7) ?? '';

function ago(time: string): string {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  const unit = UNITS.find(([, length]) => seconds >= length);
  return unit ? `${plural(Math.floor(seconds / unit[1]), unit[0])} ago` : 'Just now';
}

function tile(label: string, tone: Tone, value: string, detail: string, action?: Child): HTMLElement {
  const heading = element('div', { className: 'value' }, span(tone && `state ${tone}`, value), action);
  return element(
    'div',
    {},
    span('label', label),
    heading,
    element('p', { className: 'quiet' }, ...inline(detail)),
  );
}

function refreshButton(): HTMLElement {
  const button = element('button', { id: 'refresh', className: 'button', type: 'button' }, 'Refresh now');
  button.onclick = async () => {
    button.disabled = true;
    await request('/page/refresh', {}).catch(showFailure);
    button.disabled = false;
  };
  return button;
}

function contextTile(
  { pending, head, sourceCommit, failure }: Status,
  { problems }: Views['doctor'],
): HTMLElement {
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (!pending && errors[0]) {
    const { file, message } = errors[0];
    const onclick = (): void => byId('doctor-title').focus();
    const button = element(
      'button',
      { id: 'see-errors', className: 'button', type: 'button', onclick },
      'See why',
    );
    return tile('Context', 'error', plural(errors.length, 'error'), `${file}: ${message}`, button);
  }
  if (!pending) return tile('Context', 'good', 'Fresh', `Describes HEAD, ${short(head)}`);
  if (pending === 'no-commit') return tile('Context', 'warning', 'Not built', 'There is no commit yet');
  if (failure)
    return tile('Context', 'error', 'Refresh failed', `${failure.message} ${failure.fix}`, refreshButton());
  if (pending === 'not-built')
    return tile('Context', 'warning', 'Not built', 'Agents have nothing to read yet', refreshButton());
  const causes: Record<string, string> = {
    'output-missing': 'A generated file is missing',
    'one-off': 'The last refresh ran with flags of its own',
    'head-moved': `Built at ${short(sourceCommit)}; HEAD is ${short(head)}`,
    'authored-changed': 'An authored file has changed',
    unfinished: 'The last refresh did not finish',
    'prose-changed': 'New prose has arrived',
    upgraded: 'Another version of ctxd built it',
  };
  return tile('Context', 'warning', 'Stale', causes[pending] ?? '', refreshButton());
}

function queueTile({ jobs, paths, heldForRebase }: Status['queue']): HTMLElement {
  if (jobs === 0) return tile('Queue', '', 'Empty', 'No commit is waiting');
  const rest = paths.length > MAX_PATHS ? ` and ${paths.length - MAX_PATHS} more` : '';
  const detail = heldForRebase ? 'Held until the rebase ends' : paths.slice(0, MAX_PATHS).join(', ') + rest;
  return tile('Queue', 'warning', plural(jobs, 'job'), detail);
}

function refreshTile(last: Status['lastRefresh']): HTMLElement {
  if (!last) return tile('Last refresh', '', 'None', 'Run `ctxd init`');
  const took = last.ms < 1000 ? `${Math.round(last.ms)} ms` : `${(last.ms / 1000).toFixed(1)} s`;
  const work = `${took}, ${last.parsed} parsed, ${last.written.length} written`;
  return tile('Last refresh', '', ago(last.at), work);
}

export function showStatus({ project, branch = '', status }: Pulse, doctor: Views['doctor']): void {
  const tiles = [
    contextTile(status, doctor),
    queueTile(status.queue),
    refreshTile(status.lastRefresh),
    status.daemon.running
      ? tile('Daemon', 'good', 'Running', 'Watching HEAD and authored files')
      : tile('Daemon', '', 'Stopped', 'The git hooks start it on demand'),
  ];
  // Left alone while nothing changes, so that a selection or a click in progress survives.
  const change = (id: string, ...nodes: (Node | string)[]): void => {
    const text = nodes.map((node) => (typeof node === 'string' ? node : node.textContent)).join('');
    if (byId(id).textContent !== text) fill(id, ...nodes);
  };
  change('status', ...tiles);
  change('project', project);
  change('branch', branch);
  byId('branch').hidden = !branch;
  document.title = `${project} · ctxd`;
}

export function showConnection(isLive: boolean): void {
  const text = isLive ? 'Live' : 'Disconnected';
  if (byId('connection').textContent === text) return;
  fill('connection', text);
  byId('connection').className = `state ${isLive ? 'good' : 'error'}`;
  document.body.classList.toggle('offline', !isLive);
}
