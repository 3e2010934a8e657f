// Where a new route, model, migration, command or plugin goes: a sibling to copy, and the file that registers it.
import { query } from '../../base/query/query.ts';
import { toSingular } from '../../base/text/inflect.ts';
import { groupBy, ranked, sortedUnique, step } from '../../base/text/order.ts';
import { baseName, dirName, extName, isInside } from '../../base/text/path.ts';
import { splitSpelled } from '../../base/text/words.ts';
import { packageFolder } from '../../graph/rank/entries.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { filesByFolder } from '../../source/snapshot/by-folder.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { FRAME } from '../../source/snapshot/types.ts';
import { getExtensions } from './extensions.ts';
import { findExportRecipe, findFamilyRecipes, isOwnCode, pickTypical, type Recipe } from './families.ts';
import { isMigrationPath } from './migrations.ts';
import { getModels, type Model } from './models.ts';
import { asMember, findNamers, tellNamers } from './namers.ts';
import { findRouteGroup, getRoutes, isPathUnknown, type Route } from './routes.ts';
import { toSequence } from './tables.ts';
import { listUnread } from './unread.ts';

/** Every application has these, and writes them unlike the rest. */
const UNUSUAL = /auth|login|session|token|passw|health|admin|user|setting|legacy|deprecated/i;
/** One handler that passes everything on to a library, as `/api/trpc/[trpc]` does. */
const MOUNT = /(\w+)\/\[\1\]|\[\.{3}\w+\]/;
const FEW_ROUTES = 20;
const MIN_HEIRS = 8;
const MAX_EXTENSIONS = 2;

/** The group with the most items. Counts are in coarse steps, so that one more of something moves nothing. */
const pickCommonest = <T>(items: readonly T[], toKey: (item: T) => string): T[] =>
  ranked(
    groupBy(items, toKey),
    ([, own]) => step(own.length),
    ([key]) => key,
  )[0]?.[1] ?? [];

/** `link-lists`, `link_lists` and `LinkList` are one name. */
const normalizeName = (name: string): string => toSingular(splitSpelled(name).join('').toLowerCase());
const nameResource = (route: Route): string => normalizeName(baseName(findRouteGroup(route)));

const findRegistrar = (routes: readonly { registrar?: string }[]): string | undefined =>
  pickCommonest(routes, ({ registrar = '' }) => registrar)[0]?.registrar;

/** The handlers of a model's resource, with several methods, show the most of the pattern. */
function findRouteRecipe(codebase: Codebase): Recipe[] {
  const models = new Set(getModels(codebase).map(({ name }) => normalizeName(name)));
  const placed = getRoutes(codebase)
    .filter(({ file, path }) => !MOUNT.test(file) && !isPathUnknown(path))
    .map((route) => {
      const { file, code, registrar } = route;
      return code && code.path !== file
        ? { route, sibling: code.path, registrar: file }
        : { route, sibling: file, registrar };
    });
  // A few routes beside a framework that is not read are not where the next one goes.
  if (placed.length < FEW_ROUTES && listUnread(codebase, 'routes').length > 0) return [];
  const alike = pickCommonest(placed, ({ sibling, registrar }) => `${registrar ? 0 : 1} ${extName(sibling)}`);
  const registered = groupBy(alike, ({ registrar }) => registrar);
  const rate = (path: string, routes: readonly Route[]): number =>
    Math.min(step(routes.length), 3) +
    Math.min(new Set(routes.map(({ method }) => method)).size, 3) / 2 +
    (routes.every((route) => models.has(nameResource(route))) ? 1.25 : 0) -
    (UNUSUAL.test(path.split('/').slice(-2).join()) ? 1.5 : 0) -
    path.split('/').length / 100;
  const [best] = ranked(
    groupBy(
      pickCommonest(
        alike,
        ({ sibling }) => packageFolder(codebase.frame, sibling) || sibling.replace(/[^/]*$|\/.*/, ''),
      ),
      ({ sibling }) => sibling,
    ),
    ([path, own]) =>
      rate(
        path,
        own.map(({ route }) => route),
      ) +
      step(registered.get(findRegistrar(own))?.length ?? 0) / 4,
    ([path]) => path,
  );
  const noun = /(^|\/)\+?page\.\w+$|\.vue$/.test(best?.[0] ?? '') ? 'page' : 'route';
  return best ? [{ noun, sibling: best[0], registrar: findRegistrar(best[1]) }] : [];
}

/** One with a few relations and routes of its own. */
function findModelRecipe(codebase: Codebase): Recipe[] {
  const models = getModels(codebase).filter(({ kind, parent }) => kind === 'model' && !parent);
  const resources = new Set(getRoutes(codebase).map(nameResource));
  const rate = ({ name, relations }: Model): number =>
    Number(relations.length > 0 && relations.length < 6) +
    Number(resources.has(normalizeName(name))) -
    Number(UNUSUAL.test(name));
  const [best] = ranked(
    groupBy(
      pickCommonest(models, ({ path }) => dirName(path)),
      ({ path }) => path,
    ),
    ([, own]) => step(own.length) + Math.max(...own.map(rate)),
    ([path]) => path,
  );
  return best && models.some(({ path }) => path !== best[0]) ? [{ noun: 'model', sibling: best[0] }] : [];
}

/** A model that many others extend and are named after, as `EmailAgent` is after `Agent`. */
function findHeirRecipe(codebase: Codebase): Recipe[] {
  const models = getModels(codebase);
  const heirs = pickCommonest(
    models.filter(({ name, parent }) => parent && name.endsWith(parent)),
    ({ parent = '' }) => parent,
  );
  const base = models.find(({ name }) => name === heirs[0]?.parent);
  const paths = [...new Set(heirs.map(({ path }) => path))].filter((path) => path !== base?.path);
  const typical = paths.length >= MIN_HEIRS && pickTypical(codebase, paths.map(asMember));
  return base && typical ? [{ noun: base.name, sibling: typical.name, base: base.path }] : [];
}

/** A folder of numbered folders is one set. */
const findSet = (path: string): string => dirName(path).replace(/\/\d[^/]*$/, '');

/** The other files that a migration came with: one to undo it, and a copy for each database. */
function findCompanions(tree: Tree, sibling: string, all: readonly string[]): Partial<Recipe> {
  const home = findSet(sibling);
  const downs = [
    sibling.replace(/(?<=[./_])up(?=\.\w+$)/, 'down'),
    sibling.replace(/\.do\./, '.undo.'),
    sibling.replace(/\.\w+$/, '.down$&'),
  ];
  // Each database's copy may have been stamped at another moment.
  const nameChange = (path: string): string =>
    path.slice(findSet(path).length).replace(/^\/[Vv]?\d+(?=\D+\w\.)/, '');
  const isBeside = (folder: string): boolean =>
    folder !== home && (dirName(folder) === dirName(home) || dirName(folder) === home);
  const twins = all.filter((path) => isBeside(findSet(path)) && nameChange(path) === nameChange(sibling));
  return {
    ...(downs.some((path) => path !== sibling && tree.has(path)) && { isPaired: true }),
    ...(twins.length > 0 && { twins: sortedUnique(twins.map(findSet)) }),
  };
}

/** The newest of the largest set. */
const getMigrationRecipe = query(FRAME, 'migrationRecipe', (frame): Recipe[] => {
  const paths = filesByFolder(frame.tree).flatMap((files) =>
    /migrat|versions|drizzle|changelog/i.test(files[0] ?? '')
      ? files.filter(
          (path) =>
            isMigrationPath(path) &&
            isOwnCode(frame, path) &&
            !/[._/](down|undo|initial_revision|merge)[._]/.test(path),
        )
      : [],
  );
  const set = pickCommonest(paths, findSet);
  const sibling = ranked(set, () => 0, toSequence).at(-1);
  return sibling ? [{ noun: 'migration', sibling, ...findCompanions(frame.tree, sibling, paths) }] : [];
});

/** Where no framework finds migrations by their place, some file lists them. */
function addLists(codebase: Codebase, recipe: Recipe): Recipe {
  const { sibling } = recipe;
  if (codebase.getDependents(sibling).length === 0) return recipe;
  const set = codebase.frame.tree.listFiles(dirName(sibling)).filter(isMigrationPath);
  return { ...recipe, ...tellNamers(findNamers(codebase, set.map(asMember)), sibling) };
}

/** Those that no other recipe covers. */
function findExtensionRecipes(codebase: Codebase, others: readonly Recipe[]): Recipe[] {
  const recipes: Recipe[] = [];
  for (const { base, sibling, namedIn } of getExtensions(codebase)) {
    const isCovered = [...others, ...recipes].some(
      (other) =>
        base.name.toLowerCase().endsWith(other.noun.toLowerCase()) ||
        (other.sibling.endsWith('/') && isInside(dirName(other.sibling.slice(0, -1)), sibling)) ||
        other.sibling === sibling,
    );
    if (!isCovered) recipes.push({ noun: base.name, sibling, namedIn, base: base.path });
  }
  return recipes.slice(0, others.length > 0 ? 1 : MAX_EXTENSIONS);
}

export const getSiblings = query(CODEBASE, 'siblings', (codebase): Recipe[] => {
  const recipes = [
    ...findHeirRecipe(codebase),
    ...findRouteRecipe(codebase),
    ...getMigrationRecipe(codebase.frame).map((recipe) => addLists(codebase, recipe)),
    ...findModelRecipe(codebase),
    ...findFamilyRecipes(codebase),
  ];
  // An application's base types are its models' and its controllers', which the recipes above show.
  if (getModels(codebase).length > 0) return recipes;
  const all = [...recipes, ...findExtensionRecipes(codebase, recipes)];
  return recipes.length > 0 ? all : [...all, ...findExportRecipe(codebase)];
});
