import type { Views } from '../protocol.ts';
import { byId, element, empty, fill, plural, span } from './dom.ts';
import { linkPlace } from './location.ts';

type Route = Views['routes']['items'][number];

const filter = byId<HTMLInputElement>('routes-filter');
let routes: Route[] = [];

function renderRoute({ name, path, line, handler }: Route): HTMLElement {
  const [method, ...url] = name.split(' ');
  const row = linkPlace(
    path,
    line,
    span('label', method),
    span('path', url.join(' ')),
    span('quiet', handler ?? path),
  );
  return element('li', {}, row);
}

function draw(): void {
  const words = filter.value.toLowerCase().split(/\s+/);
  const kept = routes.filter(({ name, handler = '' }) =>
    words.every((word) => `${name} ${handler}`.toLowerCase().includes(word)),
  );
  fill('routes-count', kept.length < routes.length && `${kept.length} of `, plural(routes.length, 'route'));
  fill(
    'routes',
    kept.length > 0
      ? element('ul', {}, ...kept.map(renderRoute))
      : routes.length > 0 && empty('No route matches.'),
  );
}

export function showRoutes({ items, notices }: Views['routes']): void {
  routes = items;
  byId('routes-card').hidden = items.length + notices.length === 0;
  filter.hidden = items.length === 0;
  fill('routes-notice', ...notices);
  draw();
}

export function startRoutes(): void {
  filter.oninput = draw;
}
