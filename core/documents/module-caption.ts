// What to say of a module where its authors say nothing: what its folders or its symbols say of themselves, or else
// which files it has.

import { escapeRegex } from '../base/text/compose.ts';
import { groupBy, ranked, step } from '../base/text/order.ts';
import { baseName, dirName, sharedFolder } from '../base/text/path.ts';
import { stemWords } from '../base/text/words.ts';
import { isTelling } from '../graph/rank/descriptions.ts';
import {
  getCodeFiles,
  isBystander,
  type RankedFile,
  type RankedSymbol,
  rankApi,
  rankByUse,
} from '../graph/rank/usage.ts';
import { isRunnable } from '../graph/reach.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { findBulk, withoutPlatform } from '../source/modules/bulk.ts';
import { isCode } from '../source/modules/roles.ts';
import type { Role } from '../source/modules/types.ts';
import { findWorkflow } from '../source/project/ci.ts';
import { findFrontFile } from './front-file.ts';
import { type Caption, captionList, captionSymbols } from './main-symbols.ts';
import { isStyle } from './module/contents.ts';
import { isHousekeeping } from './module/known-files.ts';
import { isTellingName } from './novelty.ts';
import { countThatFits, listed } from './phrases.ts';

const MAX_DOC = 140;
const MAX_FILES = 6;
const MAX_QUOTED = 3;
/** Only in a module this small can one symbol speak for the rest. */
const FEW_FILES = 2;
/** With more code than this, a module is more than its templates. */
const MAX_AMONG_MARKUP = 3;
const MARKER = /(^|\/)(__init__\.py|(module|package)-info\.java)$|-env\.d\.ts$/;
const BUILD_FILE =
  /^([A-Z]\w*file|package\.json|composer\.json|pom\.xml|go\.mod|mix\.exs)$|compose|\.(toml|gradle)$/;
const MAIN_WORKFLOW = /\b(ci|tests?|build|main|lint|release)\b/;
const KINDS: Record<Role, string> = {
  source: 'Files',
  test: 'Tests',
  fixture: 'Test fixtures',
  example: 'Examples',
  docs: 'Documentation',
  config: 'Configuration',
  asset: 'Assets',
  generated: 'Generated files',
  vendored: 'Vendored code',
};

/** The files by what holds them directly under their common folder. One folder with most of them is opened. */
function splitParts(files: readonly RepoFile[]): [name: string, files: RepoFile[]][] {
  const folder = sharedFolder(files);
  const parts = groupBy(files, ({ path }) => {
    const rest = path.slice(folder ? folder.length + 1 : 0);
    return rest.slice(0, rest.indexOf('/') + 1) || rest;
  });
  const hasSeveralFolders = [...parts.keys()].filter((name) => name.endsWith('/')).length > 1;
  return [...parts].flatMap(([name, own]): [string, RepoFile[]][] => {
    if (!name.endsWith('/') || parts.size > 3 || own.length <= files.length / 2) return [[name, own]];
    // Beside another folder, its folders would pass for that one's neighbours.
    const prefix = hasSeveralFolders && dirName(sharedFolder(own)) === folder ? name : '';
    return splitParts(own).map(([inner, members]) => [inner.endsWith('/') ? prefix + inner : inner, members]);
  });
}

/** The weightiest first; folders end in a slash. */
function listParts(files: readonly RepoFile[], weigh: (own: readonly RepoFile[]) => number): string {
  const telling = files.filter(({ path }) => !MARKER.test(path) && !isHousekeeping(path));
  const parts = splitParts(telling.length > 0 ? telling : files);
  const ordered = ranked(
    parts,
    ([name, own]) => (name.startsWith('.') || findBulk(own) ? -1 : weigh(own)),
    ([name]) => name,
  );
  const versions = Array.from(
    groupBy(ordered, ([name]) => withoutPlatform(name)).values(),
    ([first]) => first,
  );
  // Of one folder for each platform, the weightiest is opened.
  if (versions.length === 1 && versions[0]?.[0].endsWith('/') && parts.length > 1)
    return listParts(versions[0][1], weigh);
  const names = versions.flatMap((first) => first?.[0] ?? []);
  return listed(names, countThatFits(names, MAX_FILES, 12));
}

const byCount = (own: readonly RepoFile[]): number => step(own.length);

/** Its name, with those of its main symbols that add to it. */
function describeFile({ file: { path }, symbols }: RankedFile): string {
  const offered = symbols.filter(({ symbol }) => symbol.exported);
  const names = (
    offered.length > 0 ? offered : symbols.filter(({ symbol }) => symbol.kind === 'function')
  ).flatMap(({ symbol: { name, kind } }) =>
    (kind !== 'variable' || stemWords(name).length > 1) && /[a-z]/.test(name) && isTellingName(name, path)
      ? name
      : [],
  );
  return names.length > 0 ? `${baseName(path)} (${listed(names, 3)})` : baseName(path);
}

/** Its source files and folders, the most used and the biggest first. */
export function listContents(view: ModuleView): string {
  const code = rankByUse(view).filter(({ file }) => file.role === 'source');
  if (code.length === 0) return listParts(view.files, byCount);
  const telling = code.filter(({ file, symbols }) => symbols.length > 0 || !MARKER.test(file.path));
  if (code.length <= FEW_FILES) return (telling.length > 0 ? telling : code).map(describeFile).join(', ');
  const scores = new Map(code.map(({ file, score }) => [file, score]));
  const weigh = (own: readonly RepoFile[]): number =>
    own.reduce((best, file) => Math.max(best, scores.get(file) ?? 0), 0) + byCount(own);
  return listParts(getCodeFiles(view), weigh);
}

/** How many words all of these end with. */
function countSharedEnding(sentences: readonly string[][]): number {
  const [first = []] = sentences;
  let count = 0;
  while (
    sentences.every((words) => words.length > count + 1 && words.at(-count - 1) === first.at(-count - 1))
  )
    count++;
  return count;
}

/** Where most of its parts are folders with a doc comment, those comments: "A, B for Shop", or "a/ (Does this), …". */
function quoteFolders(view: ModuleView): string | undefined {
  const parts = splitParts(getCodeFiles(view));
  const described = ranked(
    parts,
    ([, own]) => byCount(own),
    ([name]) => name,
  ).flatMap(([name, own]) => {
    const doc = name.endsWith('/') && findFrontFile(sharedFolder(own), own)?.facts?.doc;
    return doc && doc.length <= MAX_DOC
      ? [{ name, words: doc.replace(/^Package \w+ |\.$/g, '').split(' ') }]
      : [];
  });
  const [first] = described;
  if (!first || described.length < Math.max(2, parts.length / 2)) return undefined;
  const ending = countSharedEnding(described.map(({ words }) => words));
  if (ending > 0 && described.every(({ words }) => words.length - ending <= 2)) {
    const subjects = new Set(described.map(({ words }) => words.slice(0, -ending).join(' ')));
    return `${listed([...subjects], MAX_FILES)} ${first.words.slice(-ending).join(' ')}`;
  }
  // A few comments would say less of many folders than all their names do.
  if (parts.length > MAX_QUOTED + 1) return undefined;
  const quoted = described.map(({ name, words }) => `${name} (${words.join(' ')})`);
  const others = parts.map(([name]) => name).filter((name) => !described.some((own) => own.name === name));
  return `Folders: ${listed([...quoted, ...others], MAX_QUOTED)}`;
}

/** In a tiny module, the doc comment of the symbol that it is named after, or of its only one. */
function quoteMainSymbol(view: ModuleView): string | undefined {
  if (getCodeFiles(view).length > FEW_FILES) return undefined;
  const api = rankApi(view).slice(0, 12);
  const subjects = [view.spec.name, view.spec.folder.split('/').at(-1) ?? ''].map((name) =>
    stemWords(name).join(),
  );
  const speaksForAll = ({ symbol }: RankedSymbol): boolean =>
    subjects.includes(stemWords(symbol.name).join()) || api.length === 1;
  const { name = '', doc } = api.find(speaksForAll)?.symbol ?? {};
  if (!isTelling(doc) || doc.length > MAX_DOC) return undefined;
  const namesItself = new RegExp(`^((An?|The) )?${escapeRegex(name)} `).test(doc.replaceAll('`', ''));
  return namesItself ? doc : `${name}: ${doc}`;
}

const isMostlyHousekeeping = (files: readonly RepoFile[]): boolean =>
  files.filter(({ path }) => isHousekeeping(path)).length > files.length / 2;

/** What it is, if it comes in bulk. */
function findFiller(view: ModuleView): string | undefined {
  const { files, spec } = view;
  const code = getCodeFiles(view);
  const bulk = findBulk(code.length > 0 ? code : files);
  if (bulk) return bulk;
  if (spec.role === 'source' && files.filter(({ facts }) => facts?.minified).length > 3 * code.length)
    return 'Minified bundles';
  return spec.role === 'example' && /bench|^perf/.test(spec.name) ? 'Benchmarks' : undefined;
}

/** What it is, if it says little of the product: bulk, or assets and the like that nothing describes. */
export function findFoldedKind(view: ModuleView): string | undefined {
  const { files, spec } = view;
  const isInert =
    spec.role === 'fixture' ||
    spec.role === 'vendored' ||
    (spec.role === 'asset'
      ? isMostlyHousekeeping(files)
      : files.length > 0 && files.every(({ path, facts }) => isHousekeeping(path) && !facts?.symbols.length));
  return findFiller(view) ?? (isInert && !spec.purpose ? KINDS[spec.role] : undefined);
}

/** Its main symbols or its files. Of a module that is mostly folders, their names say the most. */
export function captionContents(view: ModuleView): Caption {
  const parts = splitParts(getCodeFiles(view));
  const folders = parts.filter(([name]) => name.endsWith('/'));
  const isNested = folders.length >= MAX_QUOTED && folders.length >= parts.length / 4;
  return (!isNested && captionSymbols(view)) || captionList(KINDS.source, listContents(view));
}

function captionSource(view: ModuleView): Caption {
  const generated = view.files.filter(({ role }) => role === 'generated');
  if (generated.length > view.files.length * 0.75)
    return captionList('Mostly generated files', listParts(generated, byCount));
  const source = view.files.filter((file) => file.role === 'source' && !isBystander(file));
  const markup = source.filter(({ path }) => !isCode(path) || path.endsWith('.blade.php'));
  if (markup.length > source.length * 0.75 && source.length - markup.length <= MAX_AMONG_MARKUP) {
    const isStyles = markup.filter(({ path }) => isStyle(path)).length > markup.length / 2;
    return captionList(isStyles ? 'Styles' : 'Templates', listParts(source, byCount));
  }
  const text = quoteFolders(view) ?? quoteMainSymbol(view);
  return text ? { text } : captionContents(view);
}

/** Source first, then what builds and runs the project. */
function captionRoot(files: readonly RepoFile[]): Caption {
  const weigh = ([file]: readonly RepoFile[]): number =>
    file?.role === 'source' && file.facts?.symbols.length
      ? 3
      : BUILD_FILE.test(file?.path ?? '')
        ? 2
        : Number(file?.role === 'config');
  return captionList('Top-level files', listParts(files, weigh));
}

/** One or two come with their triggers and jobs. */
function listWorkflows({ frame }: ModuleView, files: readonly RepoFile[]): string {
  if (files.length > FEW_FILES)
    return listParts(files, ([file]) => Number(MAIN_WORKFLOW.test(file?.path ?? '')));
  const describe = ({ path }: RepoFile): string => {
    const summary = findWorkflow(frame.tree, path)?.summary;
    return summary ? `${baseName(path)} (${summary})` : baseName(path);
  };
  return files.map(describe).join(', ');
}

export function captionModule(view: ModuleView): Caption {
  const { files, spec } = view;
  if (files.length === 0) return { text: `No file belongs to ${spec.name}` };
  const filler = findFiller(view);
  if (filler && spec.role !== 'example' && spec.role !== 'vendored') return { text: filler };
  if (spec.role === 'source') return captionSource(view);
  const loose = files.filter(({ path }) => !path.includes('/'));
  if (spec.role === 'config' && loose.length > 0) return captionRoot(loose);
  const workflows = files.filter(
    ({ path }) => dirName(path) === '.github/workflows' && /\.ya?ml$/.test(path),
  );
  if (workflows.length > 0) return captionList('CI workflows', listWorkflows(view, workflows));
  if (spec.role === 'asset' && !isMostlyHousekeeping(files))
    return captionList(KINDS.source, listParts(files, byCount));
  const ofRole = files.filter(({ role }) => role === spec.role);
  // Among tests, what only sets them up comes last.
  const weigh = (own: readonly RepoFile[]): number =>
    byCount(own) + Number(own.some(({ path }) => isRunnable(path)));
  return captionList(
    filler ?? KINDS[spec.role],
    listParts(ofRole.length > 0 ? ofRole : files, spec.role === 'test' ? weigh : byCount),
  );
}
