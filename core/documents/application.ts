// What BOOT says of an application. It names no line or total, so it changes only when what it says does.

import { query } from '../base/query/query.ts';
import { toSingular, toSnakeCase } from '../base/text/inflect.ts';
import { plain, pointer } from '../base/text/markdown.ts';
import { groupBy, ranked, sortedUnique, step } from '../base/text/order.ts';
import { CODEBASE } from '../graph/types.ts';
import type { Recipe } from '../knowledge/application/families.ts';
import type { Flow } from '../knowledge/application/flows.ts';
import { keepBest } from '../knowledge/application/locate.ts';
import { getModels, type Model } from '../knowledge/application/models.ts';
import {
  findRouteGroup,
  getRoutes,
  groupByPackage,
  nameRoute,
  type Route,
  rateGroup,
  tellHost,
  tellLegacy,
} from '../knowledge/application/routes.ts';
import { getSettings } from '../knowledge/application/settings.ts';
import { getSiblings } from '../knowledge/application/siblings.ts';
import { getUnread, type UnreadFramework } from '../knowledge/application/unread.ts';
import { isRpc } from '../syntax/frameworks/routes/paths.ts';
import { isEnvFile } from '../syntax/frameworks/texts.ts';
import type { Line } from './budget.ts';
import { folderPointer, listed, nameList } from './phrases.ts';
import { describePlace } from './places.ts';
import { pickOwnSettings, renderSettings } from './settings.ts';
import { getSettingsFileLines } from './settings-files.ts';

const FEW_ROUTES = 6;
const NAMES = 10;
const SIDE_NAMES = 4;
const LINKED_MODELS = 3;

function nameRoutes(routes: readonly Route[], limit: number): string {
  const named = routes.filter(({ path }) => /\/\w/.test(path));
  const groups = ranked(
    groupBy(named.length > 0 ? named : routes, (route) => findRouteGroup(route) + tellHost(route)),
    ([, own]) => rateGroup(own),
    ([name]) => name,
  );
  // The versions of one API would crowd the rest out, so the largest goes ahead alone; of equals, the latest.
  const leading = Array.from(
    groupBy(groups, ([name]) => name.replace(/\/v\d+\b/, '/v')).values(),
    (versions) => keepBest(versions, ([, own]) => rateGroup(own)).slice(-1),
  ).flat();
  const distinct = [...new Set([...leading, ...groups])].map(([name]) => name);
  const names =
    routes.length <= FEW_ROUTES
      ? routes.map((route) => nameRoute(route) + tellHost(route) + tellLegacy(route))
      : [...distinct.slice(0, limit).sort(), ...distinct.slice(limit)];
  return nameList(names, limit);
}

/** The paths of two programs never share a list, since neither serves the other's. */
function renderRoutes(title: string, all: readonly Route[]): Line[] {
  const [[, routes] = ['', []], ...others] = groupByPackage(all);
  const place = describePlace(routes.map(({ file }) => file));
  const main = {
    text: `- ${title}, in ${place.text}: ${nameRoutes(routes, NAMES)} (\`ctxd list routes\`)`,
    cites: place.cites,
  };
  const [second, third] = others;
  if (!second) return [main];
  const folders = others.map(([folder]) => (folder ? folderPointer(folder) : 'the root package'));
  const text = third
    ? `- ${title} of other packages: ${listed(folders, SIDE_NAMES)}`
    : `- ${title} of ${folders[0]}: ${nameRoutes(second[1], SIDE_NAMES)}`;
  return [main, { text, cites: [] }];
}

function renderModels(all: readonly Model[]): Line {
  const models = all.some(({ kind }) => kind === 'model') ? all.filter(({ kind }) => kind === 'model') : all;
  const links = groupBy(
    all.flatMap(({ name, relations }) =>
      [...new Set(relations.map(({ target }) => target))].flatMap((target) => [name, target]),
    ),
    String,
  );
  // A schema without foreign keys still names its columns after the tables that they point to.
  const mentions = groupBy(
    all.flatMap(({ columns, relations }) => (relations.length > 0 ? [] : columns)),
    ({ name }) => toSnakeCase(name),
  );
  const countLinks = ({ name }: Model): number =>
    Math.max(links.get(name)?.length ?? 0, mentions.get(`${toSnakeCase(toSingular(name))}_id`)?.length ?? 0);
  const names = ranked(
    new Map(models.map((model) => [model.name, model])).values(),
    (model) => step(countLinks(model)),
    ({ name }) => name,
  );
  const order = names.map(({ name }) => name);
  const describe = ({ name, relations }: Model, place: number): string => {
    const targets = order.filter(
      (other) => other !== name && relations.some(({ target }) => target === other),
    );
    return plain(name) + (place < LINKED_MODELS && targets.length > 0 ? ` (→ ${nameList(targets, 3)})` : '');
  };
  const place = describePlace(models.map(({ path }) => path));
  const noun = models[0]?.kind === 'model' ? 'Models' : 'Tables';
  return {
    text: `- ${noun}, in ${place.text}: ${listed(names.slice(0, NAMES + 1).map(describe), NAMES)} (\`ctxd list models\`)`,
    cites: place.cites,
  };
}

function renderUnread(unread: readonly UnreadFramework[]): Line {
  const parts = Array.from(
    groupBy(unread, ({ lacks }) => lacks),
    ([lacks, own]) =>
      `the ${lacks} of ${own.map(({ name, path }) => `${name} (${pointer(path)})`).join(', ')}`,
  );
  return {
    text: `- Not read, so in no list here: ${parts.join('; ')}`,
    cites: sortedUnique(unread.map(({ path }) => path)),
  };
}

function renderRecipe({ noun, sibling, registrar, namedIn = [], base, isPaired, twins = [] }: Recipe): Line {
  const more = [
    isPaired ? ', with a down file' : '',
    twins.length > 0 ? `, and the same in ${listed(twins.map(folderPointer), 3)}` : '',
    registrar ? `, registered in ${pointer(registrar)}` : '',
    namedIn.length > 0
      ? `, also named in ${listed(
          namedIn.map((path) => pointer(path)),
          3,
        )}`
      : '',
  ].join('');
  const title = `${noun.charAt(0).toUpperCase()}${noun.slice(1)}`;
  return {
    text: `- ${base ? `A kind of ${plain(noun)} (${pointer(base)})` : title}: like ${pointer(sibling)}${more}`,
    cites: [sibling, registrar ?? base ?? '/', ...namedIn.slice(0, 3)].filter((path) => !path.endsWith('/')),
  };
}

export const getApplicationLines = query(CODEBASE, 'applicationLines', (codebase) => {
  const [routes, models, unread] = [getRoutes(codebase), getModels(codebase), getUnread(codebase)];
  const settings = pickOwnSettings(codebase.frame, getSettings(codebase));
  const isServed = routes.length + models.length > 0 || settings.some(({ path }) => isEnvFile(path));
  const facts = [
    ...[...groupBy(routes, (route) => (isRpc(route) ? 'tRPC procedures' : 'Routes'))].flatMap(
      ([title, own]) => renderRoutes(title, own),
    ),
    unread.length > 0 && renderUnread(unread),
    models.length > 0 && renderModels(models),
    settings.length > (isServed ? 0 : 2) && renderSettings(codebase.frame, settings),
    ...getSettingsFileLines(codebase.frame),
  ];
  return { facts: facts.filter((line) => line !== false), recipes: getSiblings(codebase).map(renderRecipe) };
});

/** A step in the same file as the one before needs no pointer. */
export function renderFlow({ route, steps, many }: Flow): Line {
  const stops = steps.map(({ path, name }, at) => {
    if (!name) return pointer(path);
    return path === steps[at - 1]?.path ? plain(name) : `${plain(name)} (${pointer(path)})`;
  });
  if (many) stops.push(`many: ${nameList(many, 3)}`);
  return {
    text: `- ${route ? `${plain(route)}: ` : ''}${stops.join(' → ')}`,
    cites: sortedUnique(steps.map(({ path }) => path)),
  };
}
