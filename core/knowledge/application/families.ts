// Things of one kind that a project has many of, such as its commands or plugins: one to copy, and the files that name it.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { toSingular } from '../../base/text/inflect.ts';
import { groupBy, ranked, sortedUnique, step } from '../../base/text/order.ts';
import { baseName, dirName, isInside, stemName } from '../../base/text/path.ts';
import { isHiddenPath } from '../../graph/rank/hidden.ts';
import { entryPoints } from '../../graph/rank/rankings.ts';
import type { Codebase } from '../../graph/types.ts';
import { isCode, isPlumbing } from '../../source/modules/roles.ts';
import { filesByFolder } from '../../source/snapshot/by-folder.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import { isApplicationFile } from './declarations.ts';
import { asMember, findNamers, type Member, tellNamers } from './namers.ts';

export interface Recipe {
  /** What is added, such as `route`. */
  noun: string;
  /** A file, or a folder with its slash. */
  sibling: string;
  /** The file that declares or mounts a route. Absent where the framework finds it by its place. */
  registrar?: string;
  /** The files that name it and most of its siblings. Imports do not show which of them registers it. */
  namedIn?: string[];
  /** The file of the type that it extends, which `noun` then names. */
  base?: string;
  /** A migration has a second file, which undoes it. */
  isPaired?: boolean;
  /** The folders that have the same migration for other databases. */
  twins?: string[];
}

interface Family {
  noun: string;
  /** Absent where the files' names make the family, as in `list.procedure.ts`. */
  folder?: string;
  members: Member[];
}

const INVOKED = /_?commands|cmds?|jobs|workers|rules|checks/;
const PLUGGED =
  /plugins?|integrations?|middlewares?|adapters?|providers|drivers|connectors|transports|backends/;
const WRITING = /reporters|formatters|generators|exporters|importers|notifiers|extractors/;
const FAMILY = compose('i')`^(${INVOKED}|${PLUGGED}|${WRITING})$`;
const HOLDS_OTHERS = /^(components|assets|static|public|wwwroot|models)$/;
const MARKED_NAME = /\.(procedure|resolver|command|job|task|tool|plugin)\.\w+$/;
/** Their users call them one by one, so a file that uses many is no registry unless it lies with them. */
const UNREGISTERED = /^(job|worker|task|rule|adapter)$/;
const SUPPORT =
  /doc|package-info|index|mod|main|types?|utils?|common|shared|helpers?|concerns|internal|config|routes/;
/** Laravel starts every project with these. */
const STOCK =
  /Authenticate|EncryptCookies|TrimStrings|Trust(Proxies|Hosts)|VerifyCsrfToken|\w+ServiceProvider/;
/** What loads the members is none of them. */
const MACHINERY = /(Loader|Registry|Finder|Manager|Factory|Initializer|Exception|Error)$/;
const FOR_PLATFORM = /_(unix|windows|linux|darwin)$/;
const NOT_A_MEMBER = compose(
  'i',
)`^(_|base|abstract|application_|(${SUPPORT}|${STOCK})$)|(Base|Interface)$|${MACHINERY}|${FOR_PLATFORM}|\+`;
const HOOK = /^use[A-Z]/;
const MIN_MEMBERS = 3;
const MAX_FAMILIES = 3;
const MAX_SAMPLE = 24;

export const isOwnCode = ({ map }: Frame, path: string): boolean =>
  isCode(path) && isApplicationFile({ path, role: map.getRole(path) });

function readFolder(frame: Frame, folder: string): Family {
  const noun = toSingular(baseName(folder).toLowerCase().replace(/^_/, '')).replace(/^cmd$/, 'command');
  const listOwn = (own: string): string[] =>
    frame.tree.listFiles(own).filter((path) => isOwnCode(frame, path));
  const isMember = (path: string): boolean =>
    !HOOK.test(stemName(path)) &&
    // `DefaultPlugins` holds the plugins, and is none.
    !stemName(path).toLowerCase().endsWith(`${noun}s`) &&
    !NOT_A_MEMBER.test(stemName(path)) &&
    stemName(path).toLowerCase() !== noun;
  const files = listOwn(folder).filter(isMember).map(asMember);
  const packs = frame.tree
    .listFolders(folder)
    .filter(isMember)
    .map((own) => ({ name: `${own}/`, paths: listOwn(own) }))
    .filter(({ paths }) => paths.length > 0);
  // Files beside a `main` are the parts of one program.
  const isProgram = listOwn(folder).some((path) => stemName(path) === 'main');
  const hasPacks = isProgram || (packs.length > files.length && files.length < MIN_MEMBERS);
  // A folder named in the singular often holds the parts of one thing.
  if (!hasPacks && /^(adapter|integration|plugin)$/i.test(baseName(folder)))
    return { noun, folder, members: [] };
  const all = hasPacks ? packs : files;
  // Beside `ImportCommand` and `BackupCommand`, `AsksForUser` is a helper.
  const named = all.filter(({ name }) => stemName(name).toLowerCase().endsWith(noun));
  return { noun, folder, members: named.length >= Math.max(MIN_MEMBERS, all.length / 2) ? named : all };
}

/** The largest of each kind, with some of its members. */
const getFamilies = query(FRAME, 'families', (frame): Family[] => {
  const listings = filesByFolder(frame.tree);
  const folders = [...new Set(listings.flatMap(([first = '']) => [dirName(first), dirName(dirName(first))]))];
  // Inside a set of commands, `checks` is one command, and among components `rules` is a page.
  // The plugins among a server's assets are its pages' scripts, and the commands among its models are data.
  const isNested = (folder: string): boolean =>
    dirName(folder)
      .split('/')
      .some((name) => (FAMILY.test(name) && name !== baseName(folder)) || HOLDS_OTHERS.test(name));
  // In `workers/workers/`, the outer one is the program that runs them.
  const isOuter = (folder: string): boolean => frame.tree.hasFolder(`${folder}/${baseName(folder)}`);
  const marked = listings.flatMap((paths) =>
    paths.filter((path) => MARKED_NAME.test(path) && isOwnCode(frame, path)),
  );
  const families: Family[] = [
    ...folders
      .filter(
        (it) => (FAMILY.test(baseName(it)) || it.endsWith('mix/tasks')) && !isNested(it) && !isOuter(it),
      )
      .map((it) => readFolder(frame, it)),
    ...Array.from(
      groupBy(marked, (path) => MARKED_NAME.exec(path)?.[1] ?? ''),
      ([noun, paths]) => ({ noun, members: paths.map(asMember) }),
    ),
  ];
  const best = ranked(
    families.filter(({ members }) => members.length >= MIN_MEMBERS),
    ({ noun, members }) => step(members.length) + (/command|plugin|procedure/.test(noun) ? 3 : 0),
    ({ noun, folder }) => folder ?? `~${noun}`,
  );
  return Array.from(groupBy(best, ({ noun }) => noun).values(), ([first]) => first as Family)
    .slice(0, MAX_FAMILIES)
    .map((own) => ({ ...own, members: own.members.slice(0, MAX_SAMPLE) }));
});

/** One of the usual size, with a test to copy too. Sizes are in coarse steps, so that most edits move nothing. */
export function pickTypical(codebase: Codebase, members: readonly Member[]): Member | undefined {
  const measure = ({ paths }: Member): number =>
    step(paths.reduce((sum, path) => sum + (codebase.files.get(path)?.facts?.lines ?? 0), 0) >> 3);
  const usual = members.map(measure).sort((a, b) => a - b)[members.length >> 1] ?? 0;
  const isTested = ({ name, paths }: Member): boolean =>
    paths
      .flatMap(codebase.getDependents)
      .some(({ role, path }) => role === 'test' && path.includes(stemName(name.replace(/\/$/, ''))));
  return ranked(
    members,
    (member) => 1.5 * Number(isTested(member)) - Math.abs(measure(member) - usual),
    ({ name }) => name,
  )[0];
}

/** Files that a sibling borrows from. One that uses most of its siblings only lists them. */
function findHelpers({ getDependents }: Codebase, members: readonly Member[]): Set<string> {
  const names = new Set(members.map(({ name }) => name));
  const uses = [...names].flatMap((name) =>
    name.endsWith('/')
      ? []
      : sortedUnique(getDependents(name).map(({ path }) => path))
          .filter((user) => user !== name && names.has(user))
          .map((user) => ({ user, name })),
  );
  return new Set(
    [...groupBy(uses, ({ user }) => user)].flatMap(([user, own]) =>
      own.length > names.size / 2 ? user : own.map(({ name }) => name),
    ),
  );
}

function describeFamily(codebase: Codebase, { noun, folder, members }: Family): Recipe | [] {
  // Such files lie all over, and each part lists its own.
  if (folder === undefined) {
    const typical = pickTypical(codebase, members) as Member;
    const users = findNamers(codebase, [typical]);
    return { noun, sibling: typical.name, ...tellNamers(users.length === 1 ? users : [], typical.name) };
  }
  const isNear = (path: string): boolean => isInside(folder, path) || dirName(path) === dirName(folder);
  const namers = findNamers(codebase, members).filter(({ path }) => isNear(path) || !UNREGISTERED.test(noun));
  const helpers = findHelpers(codebase, members);
  const plain = (namers[0]?.members ?? members).filter(({ name }) => !helpers.has(name));
  const sibling = pickTypical(codebase, plain)?.name;
  return sibling ? { noun, sibling, ...tellNamers(namers, sibling) } : [];
}

/** A file that only declares what members must do is none to copy. */
function isContract({ files }: Codebase, { name }: Member): boolean {
  const types = files.get(name)?.facts?.symbols.filter(({ parent }) => !parent) ?? [];
  return types.length > 0 && types.every(({ kind }) => kind === 'interface');
}

export const findFamilyRecipes = (codebase: Codebase): Recipe[] =>
  getFamilies(codebase.frame).flatMap((own) => {
    const members = own.members.filter((member) => !isContract(codebase, member));
    return members.length >= MIN_MEMBERS ? describeFamily(codebase, { ...own, members }) : [];
  });

/** A file that a package's main export passes on, where it passes on several. */
export function findExportRecipe(codebase: Codebase): Recipe[] {
  const entry = entryPoints(codebase, 1).find(({ kind }) => kind === 'library')?.file;
  const passedOn = new Set(entry?.links.filter(({ reexport }) => reexport).map(({ to }) => to));
  const members = [...passedOn]
    .filter((path) => isOwnCode(codebase.frame, path) && !isPlumbing(path) && !isHiddenPath(path))
    .filter((path) => !/^_*(index|mod|init|version)_*$/.test(stemName(path)))
    .sort()
    .slice(0, MAX_SAMPLE);
  const typical = members.length >= MIN_MEMBERS && pickTypical(codebase, members.map(asMember));
  return typical && entry ? [{ noun: 'public module', sibling: typical.name, namedIn: [entry.path] }] : [];
}
