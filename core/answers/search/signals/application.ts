import { append } from '../../../base/text/order.ts';
import { findNamedRoutes } from '../../../knowledge/application/match.ts';
import type { Search } from '../search.ts';
import { findPassage, firstFew, type PointingSignal } from './signal.ts';

type Hit = { file: number; line: number; reason: string };

/** The evidence is shared among the files, so that a text which names many favours none much. */
function toSignal(search: Search, hits: readonly Hit[], verb: string): PointingSignal {
  const scores = new Float64Array(search.files.size);
  const passages = new Float64Array(search.files.ownerOf.length);
  const reasons = new Map<number, string[]>();
  for (const { file, reason } of hits) append(reasons, file, reason);
  for (const { file, line } of hits) {
    scores[file] = 1 / Math.sqrt(reasons.size);
    const passage = findPassage(search, file, { line });
    if (passage !== undefined) passages[passage] = 1;
  }
  return { scores, passages, reason: (file) => `${verb} ${firstFew(reasons.get(file) ?? [])}` };
}

/** The handlers of the URLs in the text, and the files that declare the models, tables and settings that it names. */
export function applicationSignals(search: Search): Record<'routes' | 'declared', PointingSignal> {
  const { catalog, query } = search;
  const routes = findNamedRoutes(catalog.routes, query.lines.join('\n'));
  // A table such as `users` is an everyday word, so it counts only where it is written as code.
  const named = catalog.declared.filter(
    ({ name }) => query.names.has(name) && (name.includes('_') || query.titleNames.includes(name)),
  );
  return {
    routes: toSignal(
      search,
      routes.map((route) => ({ ...route, reason: `${route.method} ${route.path}` })),
      'handles',
    ),
    declared: toSignal(
      search,
      named.map((own) => ({ ...own, reason: `the ${own.kind} ${own.name}` })),
      'declares',
    ),
  };
}
