// The routes that a module declares or handles, and the models that it holds.
import { liveQuery, query } from '../../base/query/query.ts';
import { plain, pointer } from '../../base/text/markdown.ts';
import { append, groupBy } from '../../base/text/order.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { isLibraryTable } from '../../knowledge/application/library-tables.ts';
import { getModels, type Model, nameTargets } from '../../knowledge/application/models.ts';
import {
  findRouteGroup,
  getRoutes,
  isLegacy,
  lacksAction,
  nameRoute,
  type Route,
  tellHost,
  tellLegacy,
} from '../../knowledge/application/routes.ts';
import { type Line, lazily, type Section } from '../budget.ts';
import { nameList } from '../phrases.ts';

/** With more routes than this, a line stands for a group of them. */
const MAX_SINGLE_ROUTES = 25;

const indexByModule = liveQuery(CODEBASE, 'applicationByModule', (codebase) => {
  const { findOwner } = codebase.frame;
  const routes = new Map<string | undefined, Route[]>();
  for (const route of getRoutes(codebase).filter((own) => !lacksAction(own)))
    for (const module of new Set([route.file, route.code?.path ?? route.file].map(findOwner)))
      append(routes, module, route);
  return { routes, models: groupBy(getModels(codebase), ({ path }) => findOwner(path)) };
});

/** A query of its own, so that a change to one module's routes renders no other module's doc. */
export const getModuleParts = query(CODEBASE, 'moduleApplication', (codebase, module) => {
  const { routes, models } = indexByModule(codebase);
  const all = models.get(module) ?? [];
  return {
    routes: routes.get(module) ?? [],
    models: all.filter((model) => !isLibraryTable(model)),
    libraryTables: all.filter(isLibraryTable).map(({ name }) => name),
  };
});

function renderRoute(route: Route): Line {
  const { file, line, handler, code } = route;
  const path = code?.path ?? file;
  const name = handler && handler !== route.method ? ` → ${plain(handler)}` : '';
  return {
    text: `- ${plain(nameRoute(route) + tellHost(route) + tellLegacy(route))}${name} ${pointer(path, code?.line ?? line)}`,
    cites: [path],
  };
}

const nameStanding = ({ redirect, isDeprecated }: Route): string =>
  redirect === undefined ? (isDeprecated ? 'Deprecated, under' : 'Under') : 'Redirects under';

function renderGroup(routes: Route[]): Line {
  const [group, host] = [findRouteGroup(routes[0] as Route), tellHost(routes[0] as Route)];
  const [only, second] = mergeMethods(routes);
  if (only && !second) return renderRoute(only);
  const written = routes.filter(({ path }) => !path.includes('${', group.length));
  const shown = written.length > 0 ? written : routes;
  // The pointer is the first route's, so those of a file that handles most of them come first.
  const byFile = groupBy(shown, ({ code, file }) => code?.path ?? file);
  const most = [...byFile.values()].find(({ length }) => length > shown.length / 2) ?? [];
  const [first] = [...most, ...shown] as [Route];
  const path = first.code?.path ?? first.file;
  const ends = Array.from(
    groupBy(
      first === shown[0] ? shown : new Set([...most, ...shown]),
      ({ path }) => path.slice(group.length).replace(/^\./, '') || '/',
    ),
    ([end, same]) =>
      `${[...new Set(same.map(({ method }) => method))].join('|')} ${end}`.replace(/^ANY /, ''),
  );
  return {
    text: `- ${nameStanding(first)} ${plain(group + host)}: ${nameList(ends, 5)} ${pointer(path, first.code?.line ?? first.line)}`,
    cites: [path],
  };
}

function renderModel(model: Model): Line {
  const { name, kind, path, line, parent, columns, relations } = model;
  const parts = [
    parent && `extends ${plain(parent)}`,
    columns.length > 0 &&
      nameList(
        columns.map((column) => column.name),
        8,
      ),
    relations.length > 0 && `→ ${nameList(nameTargets(model), 6)}`,
  ].filter(Boolean);
  return {
    text: `- ${plain(name)}${kind === 'table' ? ' (table)' : ''} ${pointer(path, line)}${parts.length > 0 ? ` — ${parts.join('; ')}` : ''}`,
    cites: [path],
  };
}

/** One line serves the methods that share a path and a handler. */
function mergeMethods(routes: readonly Route[]): Route[] {
  const alike = groupBy(
    routes,
    ({ path, host, handler, file, line }) => `${host} ${path} ${handler} ${file} ${line}`,
  );
  return Array.from(alike.values(), (same) => ({
    ...(same[0] as Route),
    method: same.map(({ method }) => method).join('|'),
  }));
}

export function applicationSections(codebase: Codebase, module: string): Section[] {
  const { routes: all, models, libraryTables } = getModuleParts(codebase, module);
  const routes = all.toSorted((a, b) => Number(isLegacy(a)) - Number(isLegacy(b)));
  const groups = [
    ...groupBy(routes, (route) => nameStanding(route) + findRouteGroup(route) + tellHost(route)).values(),
  ];
  const isGrouped = routes.length > MAX_SINGLE_ROUTES && groups.length > 2;
  const byLinks = models.toSorted((a, b) => Math.clz32(a.relations.length) - Math.clz32(b.relations.length));
  return [
    {
      title: 'Routes',
      lines: isGrouped ? lazily(groups, renderGroup) : lazily(mergeMethods(routes), renderRoute),
      weight: 9,
      more: () => '… and more: `ctxd list routes`.',
    },
    {
      title: 'Models',
      lines: lazily([...byLinks, ...(libraryTables.length > 0 ? [libraryTables] : [])], (item) =>
        Array.isArray(item)
          ? { text: `- Tables of libraries: ${nameList(item, 6)}`, cites: [] }
          : renderModel(item),
      ),
      weight: 7,
      more: () => '… and more: `ctxd list models`.',
    },
  ];
}

/** `PATH NAME` of the handlers and the models that those sections give. */
export function listTold(codebase: Codebase, module: string): Set<string> {
  const { routes, models } = getModuleParts(codebase, module);
  return new Set([
    ...routes.flatMap(({ code }) => (code ? `${code.path} ${code.parent ?? code.name}` : [])),
    ...models.map(({ path, name }) => `${path} ${name}`),
  ]);
}
