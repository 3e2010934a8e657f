// What one reader has asked a tree. All that the reader made stays true until a change alters an answer.
import { extensionOf, folderOf, nameOf } from '../../base/text/path.ts';
import { READINGS, type Reading, readAs, TABLES, type Table, tableIn } from './readings.ts';
import { NPM_FILE, type Tree } from './tree.ts';

/** By kind of question, a subject on each line, between line breaks. */
export type SavedQuestions = Record<string, string>;

/** How a tree differs from what it was. */
export interface Shift {
  /** The paths that came or went. */
  moved: string[];
  /** The folders that came or went with them. */
  folders: string[];
  edited: string[];
  /** What the edited files held before, for those that had been read. */
  earlierTexts: ReadonlyMap<string, string | undefined>;
}

export interface Questions {
  /** The same tree, noting what it is asked. */
  tree: Tree;
  /** For a shift that the tree has taken in. */
  areUpsetBy(shift: Shift): boolean;
  saved(): SavedQuestions;
}

const FIRST = 'first ';
const KEY = 'key';
const keySubject = (path: string, key: string): string => `${path}\t${key}`;
const ALL_READINGS = Object.keys(READINGS) as Reading[];
const ALL_TABLES = Object.keys(TABLES) as Table[];

const watchedTrees = new WeakMap<Tree, Tree>();

/** The tree behind one that notes questions. */
export const unwatched = (tree: Tree): Tree => watchedTrees.get(tree) ?? tree;

export function watch(tree: Tree, earlier: SavedQuestions = {}): Questions {
  const asked = new Map<string, Set<string>>();
  const subjectsOf = (kind: string): Set<string> => {
    const subjects = asked.get(kind) ?? new Set<string>();
    asked.set(kind, subjects);
    return subjects;
  };
  const noting = <T>(kind: string, answer: (subject: string) => T): ((subject: string) => T) => {
    const subjects = subjectsOf(kind);
    return (subject) => {
      subjects.add(subject);
      return answer(subject);
    };
  };
  const wasAsked = (kind: string, subject: string): boolean =>
    Boolean(asked.get(kind)?.has(subject) || earlier[kind]?.includes(`\n${subject}\n`));
  const kinds = (): string[] => [...new Set([...Object.keys(earlier), ...asked.keys()])];

  const wasOrIsFirst = (kind: string, path: string): boolean => {
    if (!kind.startsWith(FIRST) || !wasAsked(kind, folderOf(path))) return false;
    const pattern = new RegExp(kind.slice(FIRST.length));
    return pattern.test(path) && path <= (tree.firstIn(folderOf(path), pattern) ?? path);
  };
  // A package that was among the answers has had its layout read, and is noticed through that.
  const takesAskedName = (path: string): boolean => {
    if (nameOf(path) !== NPM_FILE || wasAsked('npmLayout', path)) return false;
    const name = tree.read('npmLayout', path)?.name;
    return typeof name === 'string' && wasAsked('npmName', name);
  };
  const noticesPath = (path: string): boolean =>
    wasAsked('paths', '') ||
    wasAsked('has', path) ||
    [...ALL_READINGS, ...ALL_TABLES].some((reading) => wasAsked(reading, path)) ||
    wasAsked('filesIn', folderOf(path)) ||
    wasAsked('named', nameOf(path)) ||
    wasAsked('withExtension', extensionOf(path)) ||
    kinds().some((kind) => wasOrIsFirst(kind, path)) ||
    takesAskedName(path);
  const noticesFolder = (folder: string): boolean =>
    wasAsked('hasFolder', folder) || wasAsked('foldersIn', folderOf(folder));
  const noticesEntry = (table: Table, path: string, before: string | undefined): boolean => {
    if (before === undefined) return true;
    const [old, current] = [tableIn(table, path, before), tableIn(table, path, tree.text(path))];
    const differing = [...old.keys(), ...current.keys()].filter((key) => old.get(key) !== current.get(key));
    return differing.some((key) => wasAsked(KEY, keySubject(path, key)));
  };
  const noticesEdit = (path: string, before: string | undefined): boolean =>
    wasAsked('blobOf', path) ||
    takesAskedName(path) ||
    ALL_TABLES.some((table) => wasAsked(table, path) && noticesEntry(table, path, before)) ||
    ALL_READINGS.some(
      (reading) =>
        wasAsked(reading, path) &&
        (before === undefined ||
          JSON.stringify(readAs(reading, path, before)) !== JSON.stringify(tree.read(reading, path))),
    );
  const read: Tree['read'] = (reading, path) => {
    subjectsOf(reading).add(path);
    return tree.read(reading, path);
  };

  const watched: Tree = {
    get paths(): readonly string[] {
      subjectsOf('paths').add('');
      return tree.paths;
    },
    has: noting('has', tree.has),
    blobOf: noting('has', noting('blobOf', tree.blobOf)),
    hasFolder: noting('hasFolder', tree.hasFolder),
    filesIn: noting('filesIn', tree.filesIn),
    firstIn(folder, pattern) {
      subjectsOf(FIRST + pattern.source).add(folder);
      return tree.firstIn(folder, pattern);
    },
    foldersIn: noting('foldersIn', tree.foldersIn),
    named: noting('named', tree.named),
    withExtension: noting('withExtension', tree.withExtension),
    text: (path) => read('withoutVersions', path),
    read,
    lookUp(table, path, key) {
      subjectsOf(table).add(path);
      subjectsOf(KEY).add(keySubject(path, key));
      return tree.lookUp(table, path, key);
    },
    npmPackagesNamed: noting('npmName', (name) => {
      const paths = tree.npmPackagesNamed(name);
      for (const path of paths) subjectsOf('npmLayout').add(path);
      return paths;
    }),
  };
  watchedTrees.set(watched, tree);

  const linesOf = (kind: string): string => {
    const [old = '\n', subjects] = [earlier[kind], asked.get(kind)];
    if (!subjects?.size) return old;
    const known = new Set(old.split('\n').slice(1, -1));
    return old + Array.from(subjects, (subject) => (known.has(subject) ? '' : `${subject}\n`)).join('');
  };

  return {
    tree: watched,
    areUpsetBy: ({ moved, folders, edited, earlierTexts }) =>
      edited.some((path) => noticesEdit(path, earlierTexts.get(path))) ||
      moved.some(noticesPath) ||
      folders.some(noticesFolder),
    saved: () => Object.fromEntries(kinds().map((kind) => [kind, linesOf(kind)])),
  };
}
