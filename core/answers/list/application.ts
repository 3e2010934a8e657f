import { clip } from '../../base/text/markdown.ts';
import { getModels, type Model, nameTargets } from '../../knowledge/application/models.ts';
import {
  getRoutes,
  groupByPackage,
  lacksAction,
  nameRoute,
  tellHost,
  tellLegacy,
} from '../../knowledge/application/routes.ts';
import { getSettings } from '../../knowledge/application/settings.ts';
import { listUnread } from '../../knowledge/application/unread.ts';
import type { ListKind } from './item.ts';

const ABOUT_LENGTH = 100;

export const routes: ListKind = {
  summary: 'HTTP routes and tRPC procedures, with their full paths and handlers',
  none: 'No routes were found in a framework that ctxd reads.',
  list: (codebase) =>
    groupByPackage(getRoutes(codebase))
      .flatMap(([, own]) => own)
      .map((route) => {
        const { file, line, host, handler, redirect, isDeprecated, code } = route;
        const place =
          code && code.path !== file
            ? ` (${lacksAction(route) ? 'inherited or missing; class at ' : ''}${code.path}:${code.line})`
            : '';
        const detail =
          `${handler ? handler + place : ''}${tellHost(route)}${tellLegacy(route)}`.trim() || undefined;
        return {
          name: nameRoute(route),
          path: file,
          line,
          host,
          handler,
          redirect,
          isDeprecated,
          code,
          detail,
        };
      }),
  listUnread: (codebase) => listUnread(codebase, 'routes'),
};

function describeModel(model: Model): string {
  const { kind, table, parent, columns, relations } = model;
  return [
    kind === 'table' ? 'table' : table && `table ${table}`,
    parent && `extends ${parent}`,
    columns.map(({ name }) => name).join(', '),
    relations.length > 0 && `→ ${nameTargets(model).join(', ')}`,
  ]
    .filter(Boolean)
    .join('; ');
}

export const models: ListKind = {
  summary: 'models and tables, with their columns and relations',
  none: 'No models or tables were found in an ORM or a schema file that ctxd reads.',
  list: (codebase) => getModels(codebase).map((model) => ({ ...model, detail: describeModel(model) })),
  listUnread: (codebase) => listUnread(codebase, 'models'),
};

export const env: ListKind = {
  summary: 'settings and environment variables',
  none: 'No settings were found in the code or in example env files.',
  list: (codebase) =>
    getSettings(codebase).map((setting) => {
      const { path, about = '', isRequired, read } = setting;
      const parts = [
        isRequired && 'required',
        read && read.path !== path && `read at ${read.path}:${read.line}`,
        clip(about, ABOUT_LENGTH),
      ];
      return { ...setting, detail: parts.filter(Boolean).join('; ') || undefined };
    }),
};
