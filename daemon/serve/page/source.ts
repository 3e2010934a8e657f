import type { PlaceList, Stop } from '../../../core/api/places.ts';
import type { Opened } from '../protocol.ts';
import { type Child, element, span } from './dom.ts';
import type { Subject } from './drawer.ts';
import { go, link, linkPlace } from './location.ts';
import { request } from './request.ts';

/** Of a longer list, the rest is folded. */
const MAX_STOPS = 12;
/** Of a longer file, only this many lines around the one asked for are shown. */
const MAX_LINES = 6000;

function renderStop({ path, line, label, text, sure }: Stop): HTMLElement {
  const place = span('quiet', line ? `${path}:${line}` : path);
  const name = span('', label, sure === false && span('quiet', ' (possible)'));
  return element('li', {}, Object.assign(linkPlace(path, line, name, place), { title: text ?? '' }));
}

function renderList({ title, stops, none }: PlaceList, limit: number): Child[] {
  if (stops.length === 0)
    return none ? [element('h3', {}, title), element('p', { className: 'quiet' }, none)] : [];
  const list = (own: Stop[]): HTMLElement => element('ul', { className: 'stops' }, ...own.map(renderStop));
  const rest = stops.slice(limit);
  return [
    element('h3', {}, title, span('quiet', ` ${stops.length}`)),
    list(stops.slice(0, limit)),
    rest.length > 0 && element('details', {}, element('summary', {}, `${rest.length} more`), list(rest)),
  ];
}

function renderLines(
  { path, text, line = 0 }: NonNullable<Opened['file']>,
  symbol: Opened['symbol'],
): HTMLElement {
  const lines = text.replace(/\n$/, '').split('\n');
  const start = Math.max(1, Math.min(line - MAX_LINES / 2, lines.length - MAX_LINES + 1));
  const rows = lines.slice(start - 1, start - 1 + MAX_LINES).map((own, place) => {
    const number = start + place;
    const isInside = symbol && symbol.line <= number && number <= symbol.endLine;
    const row = element(
      'div',
      { className: number === line ? 'here' : isInside ? 'inside' : '' },
      `${own}\n`,
    );
    row.dataset.line = String(number);
    return row;
  });
  const cut = `Lines ${start} to ${start + rows.length - 1} of ${lines.length}. The editor has the rest.`;
  const onclick = ({ target }: MouseEvent): void => {
    const number = (target as HTMLElement).dataset.line;
    if (number && getSelection()?.isCollapsed) go({ at: `${path}:${number}` });
  };
  return element(
    'pre',
    { id: 'source', tabIndex: 0, ariaLabel: path, onclick },
    rows.length < lines.length && element('p', { className: 'quiet' }, cut),
    ...rows,
  );
}

function render({ file, symbol, lists, warnings, editor }: Opened): Child[] {
  if (!file) return lists.flatMap((list) => renderList(list, Number.POSITIVE_INFINITY));
  const side = element(
    'nav',
    { ariaLabel: 'Related places' },
    element(
      'p',
      { className: 'row' },
      element('a', { id: 'editor', className: 'button', href: editor }, 'Open in editor'),
      file.module && link({ module: file.module }, `Module ${file.module}`),
    ),
    symbol && element('p', { className: 'path' }, symbol.name),
    ...warnings.map((warning) => element('p', { className: 'quiet' }, warning)),
    ...lists.flatMap((list) => renderList(list, MAX_STOPS)),
  );
  return [element('div', { className: 'browser' }, renderLines(file, symbol), side)];
}

/** A file at a line, with what calls the symbol there and what that calls; or a folder; or a name's matches. */
export function describePlace(at: string): Subject {
  let scrolled: number | undefined;
  const subject: Subject = {
    kind: 'As saved',
    title: at,
    isWide: true,
    async load() {
      const opened = await request<Opened>(`/page/open?at=${encodeURIComponent(at)}`);
      if (opened.file) subject.title = [opened.file.path, opened.file.line].filter(Boolean).join(':');
      scrolled = document.getElementById('source')?.scrollTop;
      return render(opened);
    },
    onShown() {
      const source = document.getElementById('source');
      if (!source) return;
      const here = source.querySelector<HTMLElement>('.here');
      source.scrollTop = scrolled ?? (here?.offsetTop ?? 0) - source.clientHeight / 4;
      if (document.activeElement?.id === 'drawer-body') source.focus({ preventScroll: true });
    },
  };
  return subject;
}
