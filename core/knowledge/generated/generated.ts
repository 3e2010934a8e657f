// The files that a tool writes, and that nobody should edit by hand.
import { liveQuery, query } from '../../base/query/query.ts';
import { append, byText, groupBy } from '../../base/text/order.ts';
import { baseName, dirName, isInside } from '../../base/text/path.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import { inDir, relativeTo } from '../../source/project/toolchains/toolchain.ts';
import { listBelow } from '../../source/snapshot/by-folder.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { isOnlyAttributed } from './attributed.ts';
import { listPinned } from './pinned.ts';
import { findCommand, LOCK_FILES, readGenerator } from './regenerate.ts';
import { getStatements } from './stated.ts';

export interface GeneratedFile {
  path: string;
  /**
   * How it is known. A `header` forbids edits or calls the file auto-generated, and a `guide` or a `task` names it.
   * A `path` follows a convention or has a `linguist-generated` attribute. A `lock` file changes with its manifest.
   */
  evidence: 'header' | 'guide' | 'task' | 'path' | 'lock';
  /** The file that says so. */
  source: string;
  /** Only `.gitattributes` says so, and its globs may take in files that people write. */
  isAttributed?: boolean;
  /** The program that its header names. */
  generator?: string;
  /** What writes it again, to run at the repository's root. */
  command?: string;
}

/** Files that are made in one way. */
export interface GeneratedGroup extends Omit<GeneratedFile, 'path'> {
  files: string[];
  /** The same files, with each folder that holds nothing else in their place. A folder ends in a slash. */
  places: string[];
}

const FORBIDS_EDITS =
  /do(n['’]t| not) (\w+ )?(edit|modify|change)|not (be )?(edit|modif)|overwritten|@generated/i;
const AUTOMATIC = /auto-?generated|automatically generated|generated automatically/i;
/** A tool starts these, and people go on with them. */
const SCAFFOLDED =
  /(^|\/)(migrations?|migrate|versions)\/|(^|\/)(gradlew|mvnw)[.\w]*$|^bin\/[\w-]+$|(^|\/)docs?\/(\w+\/)?conf\.py$/i;

/** A directive beside the file that names it, or that runs the program which its header names. */
function findDirective(
  frame: Frame,
  path: string,
  generator: string | undefined,
  beside: readonly RepoFile[],
): string | undefined {
  const isItsOwn = (directive: string): boolean =>
    directive.split(/[\s=/@]+/).some((word) => word === baseName(path) || word === generator);
  const holder = beside.find(({ facts }) => facts?.directives?.some(isItsOwn));
  if (!holder) return undefined;
  const home =
    frame.map.packages.findLast(({ ecosystem, folder }) => ecosystem === 'go' && isInside(folder, path))
      ?.folder ?? '';
  return inDir(home, `go generate ./${relativeTo(home, dirName(holder.path))}`.replace(/\/$/, ''));
}

function describeFile(frame: Frame, file: RepoFile, beside: readonly RepoFile[]): GeneratedFile[] {
  const { path, facts } = file;
  const notice = facts?.notice ?? '';
  const isSaid = FORBIDS_EDITS.test(notice) || (AUTOMATIC.test(notice) && !SCAFFOLDED.test(path));
  if (!isSaid && (SCAFFOLDED.test(path) || frame.map.getRole(path) !== 'generated')) return [];
  const isLock = baseName(path) in LOCK_FILES || /\.lockb?$/.test(path);
  if (!isLock && isOnlyAttributed(frame, file)) {
    const command = findDirective(frame, path, undefined, beside);
    return [{ path, evidence: 'path', source: path, ...(command ? { command } : { isAttributed: true }) }];
  }
  const generator = readGenerator(notice);
  const command = findDirective(frame, path, generator, beside) ?? findCommand(frame, path, notice);
  return [{ path, evidence: isLock ? 'lock' : isSaid ? 'header' : 'path', source: path, generator, command }];
}

const getMarked = moduleQuery('generatedFiles', ({ frame, files }: ModuleView): GeneratedFile[] => {
  const isOthers = (path: string): boolean =>
    [frame.map.getRole(path), frame.map.roleOfFolder(dirName(path))].some(
      (role) => role === 'fixture' || role === 'vendored',
    );
  const marked = files.filter(({ role, path }) => role === 'generated' && !isOthers(path));
  const byFolder = groupBy(marked.length > 0 ? files : [], ({ path }) => dirName(path));
  return marked.flatMap((file) => {
    const folder = dirName(file.path);
    return describeFile(
      frame,
      file,
      [folder, dirName(folder)].flatMap((near) => byFolder.get(near) ?? []),
    );
  });
});

/** Sorted by path. What a guide or a task says of a file adds to what its header does. */
export const getGeneratedFiles = query(CODEBASE, 'generated', (codebase: Codebase): GeneratedFile[] => {
  const { tree } = codebase.frame;
  const marked = moduleNames(codebase).flatMap((module) => getMarked.named(codebase, module));
  const byPath = new Map(marked.map((file) => [file.path, file]));
  for (const list of listPinned(tree)) {
    if (!codebase.frame.map.roleOfFolder(dirName(list.path)))
      byPath.set(list.path, { ...list, evidence: 'header', source: list.path });
  }
  for (const { path: place, source, line, command } of getStatements(codebase.frame)) {
    for (const path of tree.has(place) ? [place] : listBelow(tree, place)) {
      const marked = byPath.get(path);
      const known: GeneratedFile =
        marked && !marked.isAttributed ? marked : { path, source, evidence: line ? 'guide' : 'task' };
      byPath.set(path, { ...known, command: known.command ?? command });
    }
  }
  return [...byPath.values()].sort((a, b) => byText(a.path, b.path));
});

const getByPath = liveQuery(
  CODEBASE,
  'generatedByPath',
  (codebase: Codebase) => new Map(getGeneratedFiles(codebase).map((file) => [file.path, file])),
);

/** Why a file is not to be edited by hand, and what writes it; nothing for any other file. */
export const findGenerated = (codebase: Codebase, path: string): GeneratedFile | undefined =>
  getByPath(codebase).get(path);

/** Where nothing is said of how the files are made, a folder may also hold other generated ones. */
function foldPlaces({ tree, map }: Frame, files: readonly string[], isMakerKnown: boolean): string[] {
  const own = new Set(files);
  const fits = (path: string): boolean =>
    own.has(path) || (!isMakerKnown && map.getRole(path) === 'generated');
  const whole = new Map<string, boolean>();
  const isWhole = (folder: string): boolean => {
    if (!whole.has(folder))
      whole.set(folder, tree.listFiles(folder).every(fits) && tree.listFolders(folder).every(isWhole));
    return whole.get(folder) === true;
  };
  const places = new Map<string, string[]>();
  for (const path of files) {
    let place = path;
    while (dirName(place) && isWhole(dirName(place))) place = dirName(place);
    append(places, place, path);
  }
  return Array.from(places, ([place, inside]) => (inside.length > 1 ? `${place}/` : (inside[0] as string)));
}

/** Those that have a command come first, and lock files last. */
export const getGeneratedGroups = query(
  CODEBASE,
  'generatedGroups',
  (codebase: Codebase): GeneratedGroup[] => {
    const groups = groupBy(
      getGeneratedFiles(codebase),
      ({ command, generator, evidence, source, isAttributed }) =>
        [
          command?.replace(/^go generate .*/, 'go generate') ??
            generator ??
            (evidence === 'guide' ? source : ''),
          evidence === 'lock',
          isAttributed,
        ].join(),
    );
    const rank = ({ evidence, command }: GeneratedGroup): number =>
      evidence === 'lock' ? 3 : evidence === 'path' && !command ? 2 : command ? 0 : 1;
    return Array.from(groups.values(), (members): GeneratedGroup => {
      const { path: _, command, generator, ...first } = members[0] as GeneratedFile;
      const files = members.map(({ path }) => path);
      return {
        ...first,
        generator: members.every((file) => file.generator === generator) ? generator : undefined,
        command: members.every((file) => file.command === command)
          ? command
          : command?.replace(/\S+$/, './...'),
        files,
        places: foldPlaces(codebase.frame, files, first.evidence !== 'path' || !!(command ?? generator)),
      };
    }).sort((a, b) => rank(a) - rank(b));
  },
);
