// The routes and models of a module, for its row of the index and its line in BOOT.
import { query } from '../../base/query/query.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { commonFolder } from '../../base/text/path.ts';
import { asSentence } from '../../base/text/words.ts';
import { getCodeFiles } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { moduleView } from '../../graph/views.ts';
import type { Model } from '../../knowledge/application/models.ts';
import { findRouteGroup, type Route } from '../../knowledge/application/routes.ts';
import { getModuleParts } from '../module/application.ts';
import { listContents } from '../module-caption.ts';
import { listed } from '../phrases.ts';
import { getPurpose } from '../summary.ts';
import { getOutline, type ModuleOutline } from './outline.ts';

const SHOWN = 4;
/** Routes or models speak for a module when it has one for every so many files. */
const FILES_PER_ITEM = 6;

/** Their largest groups; of one group, the part that all its paths share. */
function listRouteGroups(routes: readonly Route[]): string {
  const groups = groupBy(routes, findRouteGroup);
  const stem = groups.size === 1 && commonFolder(routes.map(({ path }) => `${path}/`));
  return (
    stem ||
    listed(
      ranked(groups.keys(), (group) => step(groups.get(group)?.length ?? 0), String),
      SHOWN,
    )
  );
}

function listModels(models: readonly Model[]): string {
  const byLinks = ranked(
    models,
    ({ relations }) => step(relations.length),
    ({ name }) => name,
  );
  return listed(
    byLinks.map(({ name }) => name),
    SHOWN,
  );
}

/** "Routes: /owners." and "Models: Owner, Pet.", each where those are much of the module, and then its files. */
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
  const holdings = [
    ...(isMuch(handled) && handled.length >= routes.length / 2
      ? [`Routes: ${listRouteGroups(handled)}`]
      : []),
    ...(isMuch(models)
      ? [`${models.every(({ kind }) => kind === 'table') ? 'Tables' : 'Models'}: ${listModels(models)}`]
      : []),
  ];
  const { text, label } = getPurpose(view);
  // Where nearly every file is a model, the files would only name them again.
  const isSaid = label && isMuch(models) && new Set(models.map(({ path }) => path)).size >= paths.size * 0.75;
  const rest = isSaid ? [] : [label ? `Files: ${listContents(view)}` : text];
  return holdings.length > 0 ? [...holdings, ...rest].map(asSentence) : [];
});

/** Its outline, which opens with its routes and models where its authors say nothing. */
export function outlineModule(codebase: Codebase, module: string): ModuleOutline {
  const outline = getOutline.named(codebase, module);
  const holdings = outline.isDescribed || !outline.isProduct ? [] : getHoldings(codebase, module);
  if (holdings.length === 0) return outline;
  return { ...outline, isSlight: false, users: [], summary: holdings.join(' ') };
}
