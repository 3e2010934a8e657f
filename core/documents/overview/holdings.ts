// The routes and models of a module, for its row of the index and its line in BOOT.
import { query } from '../../base/query/query.ts';
import { countEach, groupBy, ranked, step } from '../../base/text/order.ts';
import { commonFolder } from '../../base/text/path.ts';
import { asSentence } from '../../base/text/words.ts';
import { getCodeFiles } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { moduleNames, moduleView } from '../../graph/views.ts';
import type { Model } from '../../knowledge/application/models.ts';
import { findRouteGroup, type Route, rateGroup } from '../../knowledge/application/routes.ts';
import { getModuleParts } from '../module/application.ts';
import { getOwnPackages } from '../module/couplings.ts';
import { listed, listFitting } from '../phrases.ts';
import { getPurpose } from '../summary.ts';
import { getOutline, type ModuleOutline } from './outline.ts';

/** How many routes and models a line shows in all. */
const SHOWN = 8;
const PACKAGES = 2;
/** Routes or models speak for a module when it has one for every so many files. */
const FILES_PER_ITEM = 6;
const FILES_PER_IMPORT = 3;

/** Their largest groups; of one group, the part that all its paths share. */
function listRouteGroups(routes: readonly Route[], limit: number): string {
  const groups = groupBy(routes, findRouteGroup);
  const stem = groups.size === 1 && commonFolder(routes.map(({ path }) => `${path}/`));
  const names = ranked(groups.keys(), (group) => rateGroup(groups.get(group) ?? []), String);
  return stem || listFitting(names, limit, 12);
}

function listModels(models: readonly Model[], limit: number): string {
  const byLinks = ranked(
    models,
    ({ relations }) => step(relations.length),
    ({ name }) => name,
  );
  return listed(
    byLinks.map(({ name }) => name),
    limit,
  );
}

/** "Routes: /owners." and "Models: Owner, Pet.", each where those are much of the module, and then its caption. */
const getHoldings = query(CODEBASE, 'holdings', (codebase: Codebase, module): string[] => {
  const { routes, models } = getModuleParts(codebase, module);
  if (routes.length + models.length === 0) return [];
  const view = moduleView(codebase, module);
  const paths = new Set(getCodeFiles(view).map(({ path }) => path));
  // A table of routes only points at the modules that handle them.
  const handled = routes.filter(({ code, file, handler }) =>
    code ? paths.has(code.path) : !handler && paths.has(file),
  );
  const isMuch = ({ length }: readonly unknown[]): boolean =>
    length > 0 && length * FILES_PER_ITEM >= paths.size;
  const isRouting = isMuch(handled) && handled.length >= routes.length / 2;
  const limit = isRouting && isMuch(models) ? SHOWN / 2 : SHOWN;
  const holdings = [
    ...(isRouting ? [`Routes: ${listRouteGroups(handled, limit)}`] : []),
    ...(isMuch(models)
      ? [
          `${models.every(({ kind }) => kind === 'table') ? 'Tables' : 'Models'}: ${listModels(models, limit)}`,
        ]
      : []),
  ];
  const { text, label } = getPurpose(view);
  // Where nearly every file is a model, the files would only name them again.
  const isSaid = label && isMuch(models) && new Set(models.map(({ path }) => path)).size >= paths.size * 0.75;
  const isFull = holdings.length > 1 || holdings.some((list) => list.endsWith('…'));
  const rest = isSaid || isFull || (label === 'Files' && paths.size === 1) ? [] : [text];
  return holdings.length > 0 ? [...holdings, ...rest].map(asSentence) : [];
});

/** The third-party packages that only one module uses, which tell what it deals with. */
const getRarePackages = query(CODEBASE, 'rarePackages', (codebase: Codebase): string[] => {
  const counts = countEach(moduleNames(codebase).flatMap((module) => getOwnPackages(codebase, module)));
  return [...counts].flatMap(([name, count]) => (count === 1 ? name : [])).sort();
});

/** Those of them that much of its code uses. */
const getTellingPackages = query(CODEBASE, 'tellingPackages', (codebase: Codebase, module): string[] => {
  const files = getCodeFiles(moduleView(codebase, module));
  const isMuchUsed = (name: string): boolean =>
    files.filter(({ external }) => external.includes(name)).length * FILES_PER_IMPORT >= files.length;
  return getOwnPackages(codebase, module)
    .filter((name) => isMuchUsed(name) && getRarePackages(codebase).includes(name))
    .slice(0, PACKAGES);
});

/** Its outline, which opens with its routes and models where its authors say nothing. */
export function outlineModule(codebase: Codebase, module: string): ModuleOutline {
  const outline = getOutline.named(codebase, module);
  const holdings = outline.isDescribed || !outline.isProduct ? [] : getHoldings(codebase, module);
  if (holdings.length > 0) return { ...outline, isSlight: false, users: [], summary: holdings.join(' ') };
  return outline.isBare ? { ...outline, packages: getTellingPackages(codebase, module) } : outline;
}
