// What BOOT says of a library or a tool, where an application has routes, models and an example env file.
import { query } from '../base/query/query.ts';
import { pointer } from '../base/text/markdown.ts';
import { groupBy } from '../base/text/order.ts';
import { stemName } from '../base/text/path.ts';
import { type EntryPoint, isNamedEntry, packageFolder } from '../graph/rank/entries.ts';
import { isHiddenPath } from '../graph/rank/hidden.ts';
import { entryPoints } from '../graph/rank/rankings.ts';
import { CODEBASE, type Codebase, type RepoFile } from '../graph/types.ts';
import type { KeyType } from '../knowledge/application/declared-types.ts';
import { findNamesake, getKeyTypes } from '../knowledge/application/key-types.ts';
import { getModels } from '../knowledge/application/models.ts';
import { getRoutes } from '../knowledge/application/routes.ts';
import { getSettings } from '../knowledge/application/settings.ts';
import { getMacros } from '../knowledge/application/surface.ts';
import { getLaunched } from '../source/project/launchers.ts';
import { getProjectName } from '../source/project/project.ts';
import { isEnvFile } from '../syntax/frameworks/texts.ts';
import type { Line } from './budget.ts';
import { listed, nameList } from './phrases.ts';

const ENTRIES = 3;
const TYPE_FILES = 5;
const OPTION_FILES = 2;
const STUB_LINES = 15;
const MACROS = 6;
const PROGRAM = /main|cli|(^|\/)(bin|cmd)\//i;
const TRIAL = /(^|\/)(dev|development|examples?|demos?|samples?)\/|(^|\/)(cake|build)\.\w+$/i;
/** Beside programs that the project names, only such a one is likely to be another. */
const MAIN_PROGRAM = /(^|\/)(cmd\/|_*main_*\.\w+$|Program\.cs$)/;
const FRONT_TYPE = /^(App|Application|Engine)$/;

function renderTypes(label: string, types: readonly KeyType[], limit: number): Line[] {
  const files = [...groupBy(types, ({ path }) => path)].slice(0, limit);
  const parts = files.map(([path, own]) => {
    const names = own.slice(0, 3).map(({ name }) => name);
    return `${nameList(names, 3)} (${pointer(path)})`;
  });
  return parts.length > 0
    ? [{ text: `- ${label}: ${parts.join('; ')}`, cites: files.map(([path]) => path) }]
    : [];
}

/** Where there is no program, and no package file names the public API: the type that is named like the project, or like a front door. */
function findFrontType(codebase: Codebase): KeyType[] {
  const { core } = getKeyTypes(codebase);
  const front = findNamesake(codebase, core) ?? core.find(({ name }) => FRONT_TYPE.test(name));
  return front ? [front] : [];
}

/** A few lines that load nothing and declare nothing export nothing, and at most print a notice. */
const isStub = ({ facts, links }: RepoFile): boolean =>
  !!facts && facts.lines <= STUB_LINES && facts.imports.length + facts.symbols.length + links.length === 0;

function renderEntries(codebase: Codebase): Line[] {
  const { frame } = codebase;
  const all = entryPoints(codebase, 4 * ENTRIES).filter(({ score }) => score > 0);
  const published = new Set(frame.map.packages.flatMap((own) => (own.published ? own.folder : [])));
  const hasApi = all.some(({ kind }) => kind === 'library');
  const hasNamed = all.some(({ kind, file }) => kind === 'program' && isNamedEntry(frame, file.path));
  const isLikely = (path: string): boolean =>
    hasNamed ? MAIN_PROGRAM.test(path) : !hasApi || PROGRAM.test(path);
  // Beside a library, a file that can be run is mostly its own start-up code or a demo.
  const entries = all.filter(({ kind, file, file: { path } }) =>
    kind === 'library'
      ? !/\.d\.\w+$/.test(path) &&
        !isHiddenPath(path) &&
        !isStub(file) &&
        (published.size === 0 || published.has(packageFolder(frame, path)))
      : !TRIAL.test(path) && !(hasApi && isStub(file)) && (isNamedEntry(frame, path) || isLikely(path)),
  );
  const project = getProjectName(frame).toLowerCase().split(' ');
  const namesakes = frame.map.packages.filter(({ name }) => project.includes(name.toLowerCase()));
  const isNamesake = (path: string): boolean =>
    getLaunched(frame.tree).started.includes(path)
      ? project.includes(stemName(path).toLowerCase())
      : namesakes.some(({ entries }) => entries.some((own) => own.path === path && own.kind === 'library'));
  const toLabel = ({ kind, file }: EntryPoint): string => {
    if (kind === 'program') return 'Starts in';
    // Mix has no list of exports: every module is public.
    const isMix = frame.map.packages.some(
      ({ ecosystem, folder }) => ecosystem === 'mix' && folder === packageFolder(frame, file.path),
    );
    return isMix ? 'The main module is' : 'The public API is exported by';
  };
  const lines = [...groupBy(entries, toLabel)].map(([label, own]) => {
    const paths = own
      .map(({ file }) => file.path)
      .sort(
        (a, b) =>
          Number(isNamesake(b)) - Number(isNamesake(a)) ||
          (isNamesake(a) ? a.split('/').length - b.split('/').length : 0),
      );
    const shown = listed(
      paths.map((path) => pointer(path)),
      ENTRIES,
    );
    return {
      text: `- ${label} ${shown}`,
      cites: paths.slice(0, ENTRIES),
    };
  });
  return lines.length > 0 ? lines : renderTypes('Entry point', findFrontType(codebase), 1);
}

function renderMacros(codebase: Codebase): Line[] {
  const macros = getMacros(codebase);
  const paths = [...new Set(macros.slice(0, MACROS).map(({ path }) => path))];
  const names = nameList(
    macros.map(({ name }) => `${name}!`),
    MACROS,
  );
  const places = listed(
    paths.map((path) => pointer(path)),
    2,
  );
  return macros.length > 0 ? [{ text: `- Macros, in ${places}: ${names}`, cites: paths.slice(0, 2) }] : [];
}

/** Each line stands in for one that the project lacks. */
export const getLibraryLines = query(CODEBASE, 'libraryLines', (codebase): Line[] => {
  const [hasRoutes, hasModels] = [getRoutes(codebase).length > 0, getModels(codebase).length > 0];
  const hasExample = getSettings(codebase).some(({ path }) => isEnvFile(path));
  const entries = hasRoutes && hasModels ? [] : renderEntries(codebase);
  if (hasModels && hasExample) return entries;
  const { core, options } = getKeyTypes(codebase);
  return [
    ...entries,
    ...(hasModels ? [] : renderMacros(codebase)),
    ...(hasModels ? [] : renderTypes('Core types', core, TYPE_FILES)),
    ...(hasExample ? [] : renderTypes('Options', options, OPTION_FILES)),
  ];
});
