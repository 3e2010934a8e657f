import type { SearchResult } from '../protocol.ts';
import { byId, element, empty, fill, plural, span } from './dom.ts';
import { markPaths } from './inline.ts';
import { link, linkPlace, searchFor } from './location.ts';
import { explain, request } from './request.ts';

const QUIET_MS = 250;
const MAX_REASONS = 3;

const input = byId<HTMLInputElement>('search');

let asked = '';

function renderRow({ path, module, symbols, reasons }: SearchResult): HTMLElement {
  const owner = module && Object.assign(link({ module }, module), { className: 'button' });
  const places = symbols.map(({ name, line }) =>
    element('code', {}, linkPlace(path, line, name, span('quiet', ` L${line}`))),
  );
  return element(
    'li',
    {},
    element('div', { className: 'row' }, span('path', linkPlace(path, symbols[0]?.line, path)), owner),
    places.length > 0 && element('p', { className: 'symbols' }, ...places),
    element('p', { className: 'quiet' }, ...markPaths(reasons.slice(0, MAX_REASONS).join('; '))),
  );
}

export async function showSearch(text: string): Promise<void> {
  asked = text;
  if (input.value.trim() !== text) input.value = text;
  byId('results-card').hidden = !text;
  if (!text) return fill('results');
  fill('results-count', 'searching…');
  byId('results-card').scrollIntoView({ block: 'nearest' });
  const [count, content] = await request<SearchResult[]>(`/page/search?q=${encodeURIComponent(text)}`).then(
    (results) => [
      plural(results.length, 'file'),
      results.length > 0
        ? element('ol', { className: 'rows' }, ...results.map(renderRow))
        : empty('No file matches. Try other words, or a name from the code.'),
    ],
    (error: unknown) => ['', empty(...explain(error))],
  );
  if (text !== asked) return;
  fill('results-count', count);
  fill('results', content);
}

export function startSearch(): void {
  let timer: number | undefined;
  const searchAfter = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => searchFor(input.value.trim()), ms);
  };
  input.oninput = () => searchAfter(QUIET_MS);
  input.onkeydown = (event) => {
    if (event.key !== 'Escape' || !input.value) return;
    // This Esc is the search's, and leaves the drawer open.
    event.preventDefault();
    input.value = '';
    searchAfter(0);
  };
  byId('search-form').onsubmit = (event) => {
    event.preventDefault();
    // The same words again, as the files may have changed.
    if (input.value.trim() === asked) void showSearch(asked);
    else searchAfter(0);
  };
  addEventListener('keydown', (event) => {
    const isTyping = document.activeElement?.matches('input:not([type=checkbox])');
    if (event.key !== '/' || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
