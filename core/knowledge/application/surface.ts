// What a library offers its users, where `pub` alone does not say.
import { query } from '../../base/query/query.ts';
import { countEach, ranked, step } from '../../base/text/order.ts';
import { dirName, isInside, stemName } from '../../base/text/path.ts';
import { getEntryKinds, packageFolder } from '../../graph/rank/entries.ts';
import { isHiddenName, isHiddenPath } from '../../graph/rank/hidden.ts';
import { CODEBASE, type Codebase, type ModuleView } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import type { Package } from '../../source/modules/types.ts';
import { getProjectName } from '../../source/project/project.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';

const MIN_MACROS = 3;

const getSurfaces = query(CODEBASE, 'surfaces', ({ frame, files }: Codebase) =>
  frame.map.packages.flatMap(({ entries }) => {
    const root = entries.find(({ kind }) => kind === 'library')?.path ?? '';
    const surface = files.get(root)?.facts?.surface;
    return surface ? [{ ...surface, folder: dirName(root) }] : [];
  }),
);

/** The packages that hold only programs, in a project that is named after its library. */
const getSidePrograms = query(FRAME, 'sidePrograms', (frame: Frame): string[] => {
  const project = getProjectName(frame).toLowerCase();
  const offers = ({ entries }: Package): boolean => entries.some(({ kind }) => kind === 'library');
  const { packages } = frame.map;
  return packages.some((own) => own.name.toLowerCase() === project && offers(own))
    ? packages.flatMap((own) => (own.folder && own.entries.length > 0 && !offers(own) ? own.folder : []))
    : [];
});

/** It lies in a program beside the library, or in a module that the library's root keeps closed and does not pass on. */
export function isWithheld(codebase: Codebase, path: string, name: string): boolean {
  if (getSidePrograms(codebase.frame).includes(packageFolder(codebase.frame, path))) return true;
  const surface = getSurfaces(codebase).find(({ folder }) => folder && isInside(folder, path));
  if (!surface) return false;
  const part = stemName(
    path
      .slice(surface.folder.length + 1)
      .split('/', 1)
      .join(),
  );
  return surface.closed.includes(part) && ![name, part, '*'].some((own) => surface.offered.includes(own));
}

const getOwnMacros = moduleQuery('macros', ({ files, dependents }: ModuleView) => {
  const trials = countEach(dependents.flatMap(({ role, symbols }) => (role === 'source' ? [] : symbols)));
  return files
    .filter(({ role, path }) => role === 'source' && !isHiddenPath(path))
    .flatMap(({ path, facts }) =>
      (facts?.symbols ?? [])
        .filter(
          ({ name, doc, decorators }) => doc && decorators?.includes('macro_export') && !isHiddenName(name),
        )
        .map(({ name }) => ({ name, path, score: step(trials.get(name) ?? 0) })),
    );
});

/** The documented macros that a library exports, where it has several. Those that its tests use most come first. */
export const getMacros = query(CODEBASE, 'exportedMacros', (codebase): { name: string; path: string }[] => {
  if (![...getEntryKinds(codebase.frame).values()].includes('library')) return [];
  const all = moduleNames(codebase).flatMap((module) => getOwnMacros.named(codebase, module));
  const macros = ranked(
    all,
    ({ score }) => score,
    ({ name }) => name,
  );
  const distinct = new Map(macros.map(({ name, path }) => [name, { name, path }]));
  return distinct.size >= MIN_MACROS ? [...distinct.values()] : [];
});
