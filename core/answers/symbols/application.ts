// What `show` says of routes, models and settings.
import type { Codebase } from '../../graph/types.ts';
import { findNamedRoutes } from '../../knowledge/application/match.ts';
import { getModels, type Model } from '../../knowledge/application/models.ts';
import { getRoutes, nameRoute, type Route, tellHost } from '../../knowledge/application/routes.ts';
import { type AppSetting, getSettings } from '../../knowledge/application/settings.ts';
import { type FoundSymbol, listSymbols } from './lookup.ts';
import { type Page, pointTo } from './page.ts';

export interface ShownApplication {
  routes: Route[];
  models: Model[];
  settings: AppSetting[];
}

/** What an argument names: `POST /api/orders`, a URL's path, a procedure, a model, a table or a setting. */
export function findNamed(codebase: Codebase, typed: string): ShownApplication {
  const all = /^([A-Z]+ |\/)|^\w+\.\w/.test(typed) ? getRoutes(codebase) : [];
  const exact = all.filter((route) => nameRoute(route) === typed || route.path === typed);
  return {
    routes: exact.length > 0 || !typed.includes('/') ? exact : findNamedRoutes(all, typed),
    models: getModels(codebase).filter(({ name, table }) => name === typed || table === typed),
    settings: getSettings(codebase).filter(({ name }) => name === typed),
  };
}

/** The handlers of the routes, or the files that declare those with an inline one. */
export const listHandlers = (codebase: Codebase, routes: readonly Route[]): (FoundSymbol | string)[] =>
  routes.map(
    ({ file, code }) =>
      (code &&
        listSymbols(codebase, code.path).find(
          ({ name, line }) => name === code.name && line === code.line,
        )) ??
      file,
  );

/** What the arguments name, and the routes and models of the symbols and files that are shown. */
export function gatherApplication(
  codebase: Codebase,
  typed: readonly string[],
  subjects: readonly (FoundSymbol | string)[],
): ShownApplication {
  const named = typed.map((own) => findNamed(codebase, own));
  const isShown = (path: string, line: number): boolean =>
    subjects.some((own) =>
      typeof own === 'string'
        ? own === path && typed.some((one) => path.endsWith(one))
        : own.path === path && own.line <= line && line <= own.endLine,
    );
  const routes = getRoutes(codebase).filter(
    ({ file, line, code }) => isShown(file, line) || (code && isShown(code.path, code.line)),
  );
  const models = getModels(codebase).filter(({ path, line }) => isShown(path, line));
  return {
    routes: [...new Set([...named.flatMap((own) => own.routes), ...routes])],
    models: [...new Set([...named.flatMap((own) => own.models), ...models])],
    settings: named.flatMap((own) => own.settings),
  };
}

function formatRoute(route: Route): string {
  const { file, line, handler, registrar } = route;
  return `- ${nameRoute(route)}${tellHost(route)}${handler ? ` → ${handler}` : ''}, at ${file}:${line}${registrar ? `, mounted in ${registrar}` : ''}`;
}

function formatModel({ name, kind, table, path, line, parent, columns, relations }: Model): string[] {
  return [
    `- ${name}, ${kind} at ${path}:${line}${table ? `, stored in ${table}` : ''}${parent ? `, extends ${parent}` : ''}`,
    columns.length > 0 &&
      `  Columns: ${columns.map((own) => `${own.name} ${own.type ?? ''}`.trim()).join(', ')}`,
    relations.length > 0 &&
      `  Relations: ${relations.map((own) => `${own.name} → ${own.target}${own.isMany ? '[]' : ''}`).join(', ')}`,
  ].filter((text) => text !== false);
}

function formatSetting({ name, path, line, about, isRequired, read }: AppSetting): string {
  const reader = read && read.path !== path ? `, read at ${read.path}:${read.line}` : '';
  return `- ${name}${isRequired ? ' (required)' : ''}, at ${path}:${line}${reader}${about ? `: ${about}` : ''}`;
}

/** None if there is nothing to say. */
export function planApplicationPages({ routes, models, settings }: ShownApplication): Page[] {
  const sections = [
    { title: 'Routes', lines: routes.map(formatRoute), limit: 30, more: pointTo('ctxd list routes') },
    { title: 'Models', lines: models.flatMap(formatModel), more: () => '… and more: ctxd list models' },
    { title: 'Settings', lines: settings.map(formatSetting), more: pointTo('ctxd list env') },
  ];
  return sections.some(({ lines }) => lines.length > 0) ? [{ title: 'In the application', sections }] : [];
}
