// Where a new route, model, migration, command or plugin goes: a sibling to copy, and the file that registers it.
import { query } from '../../base/query/query.ts';
import { toSingular } from '../../base/text/inflect.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, extName, isInside, stemName } from '../../base/text/path.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { isCode } from '../../source/modules/roles.ts';
import { filesByFolder } from '../../source/snapshot/by-folder.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import { isApplicationFile } from './declarations.ts';
import { isMigrationPath } from './migrations.ts';
import { getModels } from './models.ts';
import { getRoutes } from './routes.ts';
import { padNumbers } from './tables.ts';

export interface Recipe {
  /** What is added, such as `route`. */
  noun: string;
  /** A file, or a folder with its slash. */
  sibling: string;
  /** Absent where the framework finds it by its place, or where no one file names most of its siblings. */
  registrar?: string;
}

const FAMILY =
  /^(_?commands|cmds?|plugins|integrations|middlewares?|adapters|providers|drivers|connectors|transports|jobs|workers|rules|checks|reporters|formatters|generators)$/i;
/** Their users call them one by one, so a file that uses many is no registry unless it lies with them. */
const UNREGISTERED = /^(jobs|workers|rules|adapters)$/i;
const MIN_MEMBERS = 3;
const MAX_FAMILIES = 3;
const MAX_SAMPLE = 24;
const NOT_A_MEMBER =
  /^(_|doc$|package-info$|index$|mod$|main$|base|abstract|application_|types?$|utils?$|common$|shared$|helpers?$|concerns$|internal$)|(Base|Interface)$/i;

/** The group with the most items. Counts are in coarse steps, so that one more of something moves nothing. */
const pickCommonest = <T>(items: readonly T[], toKey: (item: T) => string): T[] =>
  ranked(
    groupBy(items, toKey),
    ([, own]) => step(own.length),
    ([key]) => key,
  )[0]?.[1] ?? [];

function findRouteRecipe(codebase: Codebase): Recipe[] {
  const placed = getRoutes(codebase).map(({ file, code, registrar }) =>
    code && code.path !== file ? { sibling: code.path, registrar: file } : { sibling: file, registrar },
  );
  const alike = pickCommonest(
    placed,
    ({ sibling, registrar = '' }) => `${registrar ? 0 : 1} ${registrar} ${extName(sibling)}`,
  );
  // A handful of routes shows the pattern, and more is only more to read.
  const [best] = ranked(
    groupBy(alike, ({ sibling }) => sibling),
    ([path, own]) => Math.min(step(own.length), 3) - path.split('/').length / 100,
    ([path]) => path,
  );
  return best?.[1][0] ? [{ noun: 'route', ...best[1][0] }] : [];
}

function findModelRecipe(codebase: Codebase): Recipe[] {
  const models = getModels(codebase).filter(({ kind, parent }) => kind === 'model' && !parent);
  const files = groupBy(
    pickCommonest(models, ({ path }) => dirName(path)),
    ({ path }) => path,
  );
  const isTypical = ({ relations }: (typeof models)[number]): boolean =>
    relations.length > 0 && relations.length < 4;
  const [best] = ranked(
    files,
    ([, own]) => step(own.length) + Number(own.some(isTypical)),
    ([path]) => path,
  );
  return best && models.some(({ path }) => path !== best[0]) ? [{ noun: 'model', sibling: best[0] }] : [];
}

const isOwnCode = ({ map }: Frame, path: string): boolean =>
  isCode(path) && isApplicationFile({ path, role: map.getRole(path) });

/** The newest of the largest set. A folder of numbered folders is one set. */
const getMigrationRecipe = query(FRAME, 'migrationRecipe', (frame): Recipe[] => {
  const paths = filesByFolder(frame.tree).flatMap((files) =>
    /migrat|versions|drizzle|changelog/i.test(files[0] ?? '')
      ? files.filter(
          (path) =>
            isMigrationPath(path) &&
            isOwnCode(frame, path) &&
            !/[._](down|undo|initial_revision)[._]/.test(path),
        )
      : [],
  );
  const set = pickCommonest(paths, (path) => dirName(path).replace(/\/\d[^/]*$/, ''));
  const sibling = ranked(set, () => 0, padNumbers).at(-1);
  return sibling ? [{ noun: 'migration', sibling }] : [];
});

/** Folders that hold many things of one kind, each a file or a folder, with some of their members. */
const getFamilies = query(FRAME, 'families', (frame) => {
  const { tree } = frame;
  const folders = new Set(
    filesByFolder(tree).flatMap(([first = '']) => [dirName(first), dirName(dirName(first))]),
  );
  const families = [...folders]
    .filter((folder) => FAMILY.test(baseName(folder)))
    // Inside a set of commands, `checks` is one command, and among components `rules` is a page.
    .filter(
      (folder) =>
        !dirName(folder)
          .split('/')
          .some((name) => FAMILY.test(name) || name === 'components'),
    )
    .map((folder) => {
      const listOwn = (own: string): string[] => tree.listFiles(own).filter((path) => isOwnCode(frame, path));
      const isMember = (path: string): boolean => !NOT_A_MEMBER.test(stemName(path));
      const files = listOwn(folder)
        .filter(isMember)
        .map((path) => ({ name: path, paths: [path] }));
      const packs = tree
        .listFolders(folder)
        .filter(isMember)
        .map((own) => ({ name: `${own}/`, paths: listOwn(own) }))
        .filter(({ paths }) => paths.length > 0);
      // Files beside a `main` are the parts of one program.
      const isProgram = listOwn(folder).some((path) => stemName(path) === 'main');
      const all = isProgram || (packs.length > files.length && files.length < MIN_MEMBERS) ? packs : files;
      // Beside `ImportCommand` and `BackupCommand`, `AsksForUser` is a helper.
      const noun = toSingular(baseName(folder).toLowerCase());
      const named = all.filter(({ name }) => stemName(name).toLowerCase().endsWith(noun));
      const members = named.length >= Math.max(MIN_MEMBERS, all.length / 2) ? named : all;
      return { folder, size: step(members.length), members: members.slice(0, MAX_SAMPLE) };
    });
  const best = ranked(
    families.filter(({ members }) => members.length >= MIN_MEMBERS),
    ({ folder, size }) => size + (/command|cmd|plugin/i.test(baseName(folder)) ? 3 : 0),
    ({ folder }) => folder,
  );
  return [...groupBy(best, ({ folder }) => baseName(folder).toLowerCase()).values()]
    .flatMap((same) => same.slice(0, 1))
    .slice(0, MAX_FAMILIES);
});

function findFamilyRecipes(codebase: Codebase): Recipe[] {
  return getFamilies(codebase.frame).map(({ folder, members }) => {
    const uses = members.flatMap(({ name, paths }) => {
      const users = paths
        .flatMap(codebase.getDependents)
        .filter(({ role, path }) => role === 'source' && path !== name && !isInside(name.slice(0, -1), path));
      return [...new Set(users.map(({ path }) => path))].map((user) => ({ user, name }));
    });
    const [registrar, registered = []] =
      ranked(
        groupBy(uses, ({ user }) => user),
        ([, own]) => own.length,
        ([user]) => user,
      )[0] ?? [];
    const isNear = isInside(folder, registrar ?? '') || dirName(registrar ?? '') === dirName(folder);
    const isRegistry =
      registered.length >= Math.max(MIN_MEMBERS, members.length / 2) &&
      (isNear || !UNREGISTERED.test(baseName(folder)));
    const noun = toSingular(
      baseName(folder)
        .toLowerCase()
        .replace(/^_?cmds?$|^_/, (own) => (own === '_' ? '' : 'command')),
    );
    return {
      noun,
      sibling: (isRegistry ? registered[0] : members[0])?.name ?? '',
      registrar: isRegistry ? registrar : undefined,
    };
  });
}

export const getSiblings = query(CODEBASE, 'siblings', (codebase): Recipe[] => [
  ...findRouteRecipe(codebase),
  ...getMigrationRecipe(codebase.frame),
  ...findModelRecipe(codebase),
  ...findFamilyRecipes(codebase),
]);
