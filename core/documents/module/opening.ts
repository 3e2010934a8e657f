// A module doc's first paragraph: what the module is for, where it lies, and where to start reading.
import { moduleNotePath, PATHS } from '../../base/paths.ts';
import { plain, pointer } from '../../base/text/markdown.ts';
import { ranked, step } from '../../base/text/order.ts';
import { dirName, isInside, sharedFolder } from '../../base/text/path.ts';
import { asSentence, splitSpelled } from '../../base/text/words.ts';
import { getDependencies, getTargets } from '../../graph/rank/coupling.ts';
import { getCodeFiles, getPaths, type RankedFile, rankByUse } from '../../graph/rank/usage.ts';
import type { ModuleView } from '../../graph/types.ts';
import { describeAttributed } from '../../knowledge/generated/attributed.ts';
import { findBulk, findLocale } from '../../source/modules/bulk.ts';
import { isPlumbing } from '../../source/modules/roles.ts';
import type { Role } from '../../source/modules/types.ts';
import type { Line } from '../budget.ts';
import { isListing } from '../main-symbols.ts';
import { findFoldedKind } from '../module-folded.ts';
import { folderPointer, listed, nameList } from '../phrases.ts';
import { getPurpose } from '../summary.ts';
import { listUnparsedTypes } from './contents.ts';

const CAUTIONS: Partial<Record<Role, string>> = {
  generated: 'Generated: change its generator, not these files.',
  vendored: "Another project's code, which an upgrade replaces.",
};
const ENGLISH = /^en([-_]US)?$/i;
const MAX_TRIED = 10;
/** A module with this many folders is a collection, for which none of them speaks. */
const MANY_FOLDERS = 3;
/** Its folder, perhaps with those of its tests, and nothing else. */
const BARE_SCOPE = /^(In|[\w ]+, in) (the root|`[^`]+`)(, `[^`]+`)*\.$/;

interface Pointed {
  text: string;
  cites: string[];
}

/** The file that clearly more modules use than any other, unless it is a helper or one of a collection. */
function describeFront(files: readonly RankedFile[]): Pointed | undefined {
  const measureUse = ({ userModules }: RankedFile): number => step(userModules.length);
  const [front, next] = ranked(files, measureUse, ({ file }) => file.path);
  if (!front || !next || measureUse(front) === measureUse(next)) return undefined;
  const { path } = front.file;
  const top = sharedFolder(files.map(({ file }) => file));
  const folders = new Set(files.map(({ file }) => dirName(file.path)));
  const isAside =
    isPlumbing(splitSpelled(path).join('/')) || (dirName(path) !== top && folders.size >= MANY_FOLDERS);
  if (isAside || !files.slice(0, 3).includes(front)) return undefined;
  return { text: `Start at ${pointer(path)}, which other modules use most.`, cites: [path] };
}

/** The file that uses most of the others, as a page does its parts. */
function describeRoot(files: readonly RankedFile[]): Pointed | undefined {
  const own = new Set(files.map(({ file }) => file.path));
  const countParts = ({ file }: RankedFile): number =>
    [...getTargets(file).keys()].filter((path) => own.has(path)).length;
  const [root] = ranked(files, countParts, ({ file }) => file.path);
  if (!root || countParts(root) < Math.max(2, files.length / 2)) return undefined;
  const { path } = root.file;
  return { text: `Start at ${pointer(path)}, which uses most of the other files.`, cites: [path] };
}

function describeTried(view: ModuleView): Pointed | undefined {
  const modules = getDependencies(view).map(({ module }) => module);
  const names =
    modules.length > MAX_TRIED ? ['many modules', `such as ${modules.slice(0, 4).join(', ')}`] : modules;
  return modules.length > 0 ? { text: `It exercises ${names.join(', ')}.`, cites: [] } : undefined;
}

/** Where a new text is likeliest to go first. */
function describeEnglish({ files }: ModuleView): Pointed | undefined {
  const english = files.filter(({ path }) => ENGLISH.test(findLocale(path) ?? ''));
  const [only, another] = english;
  if (!only) return undefined;
  if (!another) return { text: `The English texts are in ${pointer(only.path)}.`, cites: [only.path] };
  const folder = sharedFolder(english);
  const isOwn = files.every((file) => english.includes(file) || !isInside(folder, file.path));
  return isOwn ? { text: `The English texts are in ${folderPointer(folder)}.`, cites: [] } : undefined;
}

/** For source, the file to read first. For tests and examples, the modules that they try out. */
function orient(view: ModuleView): Pointed | undefined {
  const code = getCodeFiles(view);
  const role = code[0]?.role;
  if (role === 'test' || role === 'example') return describeTried(view);
  if (findBulk(code.length > 0 ? code : view.files) === 'Translations') return describeEnglish(view);
  const { source, label } = getPurpose(view);
  if (role !== 'source' || view.spec.role !== 'source' || source || !label || findBulk(code))
    return undefined;
  const files = rankByUse(view).filter(({ symbols }) => symbols.length > 0);
  return describeFront(files) ?? describeRoot(files);
}

function describeScope(view: ModuleView, kind?: string): string {
  const { frame, spec } = view;
  const folders = (spec.match.prefixes ?? []).map((prefix) => prefix.replace(/\/$/, ''));
  const owned = folders.filter((folder) => folder && frame.tree.hasFolder(folder)).map(folderPointer);
  if (view.files.some(({ path }) => !path.includes('/'))) owned.unshift('the root');
  const unparsed = listUnparsedTypes(view);
  return [
    owned.length > 0 && asSentence(`${kind ? `${kind}, in` : 'In'} ${listed(owned, 4)}`),
    spec.package?.name &&
      (spec.role === 'source' || getPaths(view).has(spec.package.file)) &&
      `Package ${plain(spec.package.name)} (${spec.package.ecosystem}).`,
    !describeAttributed(view) && CAUTIONS[spec.role],
    unparsed.length > 0 && `Not parsed: ${nameList(unparsed, 4)} files.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A list of ctxd's making is left to the sections, if they name its files. */
export function renderOpening(view: ModuleView, isListedBelow: boolean): Line {
  const { text, source, label } = getPurpose(view);
  const start = orient(view);
  // With no file to start at, the names of a family are the most that can be said.
  const isListLeftOut = !!label && isListedBelow && (!!start || !/subtypes of/i.test(label));
  // "Translations." is a kind with no list.
  const isKind = !source && !label && text === `${findFoldedKind(view)}.` && !text.includes(':');
  const isLeftOut = isListLeftOut || isKind;
  const isNamed = isLeftOut && !isListing(label) && label !== 'Top-level files';
  const kind = isNamed ? plain(label ?? text.slice(0, -1)) : undefined;
  const scope = view.files.length > 0 ? describeScope(view, kind) : 'No tracked file matches its rules.';
  // A note is given in full below.
  if (source === moduleNotePath(view.spec.name)) return scope;
  // The pointers below show the folder.
  if (isLeftOut && isListedBelow && !start && BARE_SCOPE.test(scope)) return '';
  const cites = source && source !== PATHS.config && source !== PATHS.profile ? [source] : [];
  const purpose = isLeftOut ? '' : plain(text);
  // The authors' words come first, and a list of ctxd's making, which may trail off, last.
  const parts = source
    ? [purpose, ...cites.map((path) => `(${pointer(path)})`), scope, start?.text]
    : [scope, start?.text, purpose];
  return { text: parts.filter(Boolean).join(' '), cites: [...cites, ...(start?.cites ?? [])] };
}
