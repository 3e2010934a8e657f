// What BOOT says of an application. It names no line or total, so it changes only when what it says does.

import { query } from '../base/query/query.ts';
import { plain, pointer } from '../base/text/markdown.ts';
import { groupBy, ranked, sortedUnique, step } from '../base/text/order.ts';
import { baseName, commonFolder, dirName } from '../base/text/path.ts';
import { CODEBASE } from '../graph/types.ts';
import type { Recipe } from '../knowledge/application/families.ts';
import type { Flow } from '../knowledge/application/flows.ts';
import { getModels, type Model } from '../knowledge/application/models.ts';
import { findRouteGroup, getRoutes, nameRoute, type Route } from '../knowledge/application/routes.ts';
import { type AppSetting, getSettings, isCommonSetting } from '../knowledge/application/settings.ts';
import { getSiblings } from '../knowledge/application/siblings.ts';
import { getUnread, type UnreadFramework } from '../knowledge/application/unread.ts';
import { isProcedure } from '../syntax/frameworks/routes/paths.ts';
import { isEnvFile } from '../syntax/frameworks/texts.ts';
import type { Line } from './budget.ts';
import { folderPointer, listed, nameList } from './phrases.ts';

const FEW_ROUTES = 6;
/** A file with this many times fewer items than the largest is not worth naming. */
const STRAY_SHARE = 50;
const NAMES = 10;
const LINKED_MODELS = 3;
const SAMPLE_CONFIG =
  /^(?=.*\.(ya?ml|toml|ini|json|conf)\b)(app|config|settings|database)\w*\b.*[.-](sample|example|dist)\b/; // config.toml.sample
const MIN_PREFIXED = 8;

/** The largest group first. Sizes are in coarse steps, so that one more item moves nothing. */
const rankGroups = <T>(items: readonly T[], toKey: (item: T) => string): [string, T[]][] =>
  ranked(
    groupBy(items, toKey),
    ([, own]) => step(own.length),
    ([key]) => key,
  );

/** The files that hold most of the items, or their folder where they are many. */
function describePlace(all: readonly string[]): { text: string; cites: string[] } {
  const sizes = groupBy(all, String);
  const most = Math.max(...Array.from(sizes.values(), ({ length }) => length));
  const paths = all.filter((path) => (sizes.get(path)?.length ?? 0) * STRAY_SHARE >= most);
  const tell = (files: string[]): { text: string; cites: string[] } => ({
    text: listed(
      files.map((path) => pointer(path)),
      2,
    ),
    cites: files.slice(0, 2),
  });
  const files = rankGroups(paths, String).map(([path]) => path);
  const folder = commonFolder(paths);
  if (files.length <= 2) return tell(files);
  if (folder.includes('/') || (folder && files.every((path) => dirName(path) === folder)))
    return { text: folderPointer(folder), cites: [] };
  const folders = rankGroups(paths, dirName);
  if (folders[0] && new Set(folders[0][1]).size <= 2) return tell(files);
  return {
    text: listed(
      folders.map(([own]) => folderPointer(own)),
      2,
    ),
    cites: [],
  };
}

function renderRoutes(title: string, routes: readonly Route[]): Line {
  const named = routes.filter(({ path }) => /\/\w/.test(path));
  const groups = rankGroups(named.length > 0 ? named : routes, findRouteGroup).map(([name]) => name);
  // The versions of one API would crowd the rest out.
  const distinct = [...groupBy(groups, (name) => name.replace(/\/v\d+\b/, '/v')).values()].map(
    (versions) => versions.at(-1) as string,
  );
  const names =
    routes.length <= FEW_ROUTES
      ? routes.map(nameRoute)
      : [...distinct.slice(0, NAMES).sort(), ...distinct.slice(NAMES)];
  const place = describePlace(routes.map(({ file }) => file));
  return {
    text: `- ${title}, in ${place.text}: ${nameList(names, NAMES)} (\`ctxd list routes\`)`,
    cites: place.cites,
  };
}

function renderModels(all: readonly Model[]): Line {
  const models = all.some(({ kind }) => kind === 'model') ? all.filter(({ kind }) => kind === 'model') : all;
  const links = groupBy(
    all.flatMap(({ name, relations }) =>
      [...new Set(relations.map(({ target }) => target))].flatMap((target) => [name, target]),
    ),
    String,
  );
  const names = ranked(
    models,
    ({ name }) => step(links.get(name)?.length ?? 0),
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

function renderSettings(all: readonly AppSetting[]): Line {
  const offered = all.filter(({ path }) => isEnvFile(path));
  // An example file puts what matters first. In code, the file that reads the most does.
  const settings = rankGroups(offered.length > 0 ? offered : all, ({ path }) => path).flatMap(([, own]) =>
    offered.length > 0 ? own.toSorted((a, b) => a.line - b.line) : own,
  );
  const required = all.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  const optional = settings.filter(({ isRequired }) => !isRequired).map(({ name }) => name);
  // Code also reads the variables of other programs. Its own mostly share a prefix.
  const [[, prefixed = []] = []] = rankGroups(optional, (name) => name.split('_', 1).join());
  const others =
    offered.length === 0 && prefixed.length >= Math.max(MIN_PREFIXED, optional.length / 4)
      ? [...new Set([...prefixed, ...optional])]
      : optional;
  const names = [
    required.length > 0 && `${nameList(required, 6)} (required)`,
    others.length > 0 && nameList(others, required.length > 0 ? 3 : 6),
  ];
  const place = describePlace(settings.map(({ path }) => path));
  const reads = offered.flatMap(({ read }) => read?.path ?? []);
  const [home] = rankGroups(reads, String);
  const reader =
    offered.length > 0 && home && home[1].length > Math.max(reads.length / 2, 2) ? [home[0]] : [];
  const read = reader.map((path) => `, read in ${pointer(path)}`).join('');
  return {
    text: `- Settings, in ${place.text}${read}: ${names.filter(Boolean).join('; ')} (\`ctxd list env\`)`,
    cites: [...place.cites, ...reader],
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

function renderRecipe({ noun, sibling, registrar, base }: Recipe): Line {
  const title = `${noun.charAt(0).toUpperCase()}${noun.slice(1)}`;
  return {
    text: `- ${base ? `A kind of ${plain(noun)} (${pointer(base)})` : title}: like ${pointer(sibling)}${registrar ? `, registered in ${pointer(registrar)}` : ''}`,
    cites: [sibling, registrar ?? base ?? '/'].filter((path) => !path.endsWith('/')),
  };
}

export const getApplicationLines = query(CODEBASE, 'applicationLines', (codebase) => {
  const [routes, models, unread] = [getRoutes(codebase), getModels(codebase), getUnread(codebase)];
  const settings = getSettings(codebase).filter(({ name }) => !isCommonSetting(name));
  const isServed = routes.length + models.length > 0 || settings.some(({ path }) => isEnvFile(path));
  const facts = [
    ...Array.from(
      groupBy(routes, (route) => (isProcedure(route) ? 'tRPC procedures' : 'Routes')),
      ([title, own]) => renderRoutes(title, own),
    ),
    unread.length > 0 && renderUnread(unread),
    models.length > 0 && renderModels(models),
    settings.length > (isServed ? 0 : 2) && renderSettings(settings),
  ];
  const samples = ['', 'config', 'conf']
    .flatMap((folder) => codebase.frame.tree.listFiles(folder))
    .filter((path) => SAMPLE_CONFIG.test(baseName(path)));
  if (samples.length > 0)
    facts.push({
      text: `- Settings by example: ${listed(
        samples.map((path) => pointer(path)),
        3,
      )}`,
      cites: samples.slice(0, 3),
    });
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
