import type { SearchResult } from '../protocol.ts';
import { byId, element, empty, fill, plural, span } from './dom.ts';
import { openModule } from './map.ts';
import { explain, request } from './request.ts';

const QUIET_MS = 250;
const MAX_REASONS = 3;

const input = byId<HTMLInputElement>('search');

function renderRow({ path, module, symbols, reasons }: SearchResult, place: number): HTMLElement {
  const owner =
    module &&
    element(
      'button',
      { id: `result-${place}`, type: 'button', className: 'button', onclick: () => openModule(module) },
      module,
    );
  const places = symbols.map(({ name, line }) => element('code', {}, name, span('quiet', ` L${line}`)));
  return element(
    'li',
    {},
    element('div', { className: 'row' }, span('path', path), owner),
    places.length > 0 && element('p', { className: 'symbols' }, ...places),
    element('p', { className: 'quiet' }, reasons.slice(0, MAX_REASONS).join('; ')),
  );
}

async function search(): Promise<void> {
  const text = input.value.trim();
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
  if (text !== input.value.trim()) return;
  fill('results-count', count);
  fill('results', content);
}

export function startSearch(): void {
  let timer: number | undefined;
  const searchAfter = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(search, ms);
  };
  input.oninput = () => searchAfter(QUIET_MS);
  byId('search-form').onsubmit = (event) => {
    event.preventDefault();
    searchAfter(0);
  };
  addEventListener('keydown', (event) => {
    const isTyping = document.activeElement?.matches('input:not([type=checkbox])');
    if (event.key !== '/' || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
