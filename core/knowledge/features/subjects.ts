// An application's features: each route group or entity, with the code that serves it and its tests.
import { toSingular, toSnakeCase } from '../../base/text/inflect.ts';
import { append, groupBy, ranked } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import { splitSpelled } from '../../base/text/words.ts';
import { getTargets } from '../../graph/rank/coupling.ts';
import { isRunnable, testSubject } from '../../graph/reach.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import { getModels, type Model } from '../application/models.ts';
import { findRouteGroup, getRoutes, type Route } from '../application/routes.ts';

export interface Subject {
  name: string;
  description: string;
  files: RepoFile[];
  tests: string[];
}

const MAX_SUBJECTS = 40;
const MAX_FILES = 40;
/** A file that handles more groups or holds more models than this is no one feature's own. */
const MAX_SHARERS = 3;

const toWords = (name: string): string[] => splitSpelled(name).map(toSingular);
const toKey = (name: string): string => toWords(name.replace(/(Entity|Model|Schema)$/, '')).join(' ');

/** The file, or its folder, is named after the subject and at most one word more, as in `OrderService`. */
function isNamedAfter(key: string, path: string): boolean {
  const size = key.split(' ').length;
  return [testSubject(path), baseName(dirName(path))]
    .map(toWords)
    .some((words) => words.length <= size + 1 && ` ${words.join(' ')} `.includes(` ${key} `));
}

function describe(routes: readonly Route[], models: readonly Model[]): string {
  const groups = [...new Set(routes.map(findRouteGroup))].slice(0, 3);
  const parts = [
    ...(groups.length > 0 ? [`the routes under ${groups.join(', ')}`] : []),
    ...models.slice(0, 1).map(({ name }) => `the ${name} model`),
  ];
  return `${parts.join(', and ').replace('the', 'The')}.`;
}

/** From the handlers and the model: what they use, and what uses the model, where that bears the subject's name. */
function gatherFiles(
  codebase: Codebase,
  key: string,
  handlers: readonly string[],
  models: readonly string[],
): RepoFile[] {
  const paths = new Set([...handlers, ...models]);
  for (const path of paths) {
    const file = codebase.files.get(path);
    const near = [
      ...(file ? getTargets(file).keys() : []),
      ...(models.includes(path) ? codebase.getDependents(path).map((user) => user.path) : []),
    ];
    for (const other of near)
      if (paths.size < MAX_FILES && codebase.files.get(other)?.role === 'source' && isNamedAfter(key, other))
        paths.add(other);
  }
  return [...paths].slice(0, MAX_FILES).flatMap((path) => codebase.files.get(path) ?? []);
}

/** The weightiest first. */
export function findSubjects(codebase: Codebase): Subject[] {
  const routes = groupBy(getRoutes(codebase), (route) =>
    /(^|\/)[a-z][\w-]*$/i.test(findRouteGroup(route)) ? toKey(baseName(findRouteGroup(route))) : '',
  );
  const models = groupBy(
    getModels(codebase).filter(({ kind, parent }) => kind === 'model' && !parent),
    ({ name }) => toKey(name),
  );
  routes.delete('');
  if (routes.size === 0 && models.size === 0) return [];
  const listHandlers = (key: string): string[] => [
    ...new Set(routes.get(key)?.map(({ file, code }) => code?.path ?? file)),
  ];
  const sharers = new Map<string, string[]>();
  for (const key of routes.keys()) for (const path of listHandlers(key)) append(sharers, path, key);
  for (const [key, own] of models) for (const { path } of own) append(sharers, path, key);
  const tests = codebase.files.values().filter(({ role, path }) => role === 'test' && isRunnable(path));
  const weigh = (key: string): number =>
    (routes.get(key)?.length ?? 0) +
    (models.get(key)?.[0]?.relations.length ?? 0) +
    (routes.has(key) && models.has(key) ? 10 : 0);
  const isOwn = (path: string): boolean => (sharers.get(path)?.length ?? 0) <= MAX_SHARERS;
  const keys = [...new Set([...routes.keys(), ...models.keys()])].filter((key) => weigh(key) > 1);
  return ranked(keys, weigh, String)
    .slice(0, MAX_SUBJECTS)
    .flatMap((key): Subject[] => {
      const [handlers, holders] = [listHandlers(key), (models.get(key) ?? []).map(({ path }) => path)];
      const files = gatherFiles(
        codebase,
        key,
        handlers.some(isOwn) ? handlers.filter(isOwn) : handlers,
        holders.filter(isOwn),
      );
      const segment = routes.get(key)?.map((route) => baseName(findRouteGroup(route)))[0];
      const name = toSnakeCase(segment ?? key).replace(/[_ ]/g, '-');
      const own = tests.filter(({ path }) => isNamedAfter(key, path)).map(({ path }) => path);
      return files.length > 0
        ? [
            {
              name,
              description: describe(routes.get(key) ?? [], models.get(key) ?? []),
              files,
              tests: own.slice(0, MAX_FILES / 2),
            },
          ]
        : [];
    });
}
