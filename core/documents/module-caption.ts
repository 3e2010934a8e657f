// What to say of a module where its authors say nothing: what its folders or its symbols say of themselves, or else
// which files it has.

import { escapeRegex } from '../base/text/compose.ts';
import { byText, groupBy, ranked } from '../base/text/order.ts';
import { baseName, dirName, isInside, sharedFolder } from '../base/text/path.ts';
import { asSentence, stemWords } from '../base/text/words.ts';
import { isTelling } from '../graph/rank/descriptions.ts';
import { getCodeFiles, isBystander, type RankedSymbol, rankApi } from '../graph/rank/usage.ts';
import { isRunnable, isUse } from '../graph/reach.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { isCode } from '../source/modules/roles.ts';
import { findWorkflow } from '../source/project/ci.ts';
import { findFrontFile } from './front-file.ts';
import { type Caption, captionList, captionSubtypes, captionSymbols } from './main-symbols.ts';
import { isStyle } from './module/contents.ts';
import { isHousekeeping } from './module/known-files.ts';
import { findExported, findFiller, findSurrounding, isProgram, KINDS, nameRole } from './module-folded.ts';
import { findPlacedKind, findSharedKind, type Kind, listOutsiders } from './module-kind.ts';
import { byCount, listContents, listFolders, listParts, listSubjects, splitParts } from './module-parts.ts';
import { listed } from './phrases.ts';

const MAX_DOC = 140;
const MAX_FILES = 6;
const MAX_QUOTED = 3;
/** Only in a module this small can one symbol speak for the rest. */
const FEW_FILES = 2;
/** With more code than this, a module is more than its templates. */
const MAX_AMONG_MARKUP = 3;
const BUILD_FILE =
  /^([A-Z]\w*file|package\.json|composer\.json|pom\.xml|go\.mod|mix\.exs)$|compose|\.(toml|gradle)$/;
const STARTER = /Application\.(java|kt)$|^Program\.cs$|^[Mm]ain\./;
const MAIN_WORKFLOW = /\b(ci|tests?|build|main|lint|release)\b/;
const TEST_SUPPORT =
  /(^|\/)(support|factories|(test_?)?utils?|helpers)\/|(conftest|setup|Pest|__init__)\.\w+$/i;
/** Its name would pass for a test's. */
const TEST_BASE = /(test|spec|rails)_?(helper|case)\.\w+$/i;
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
    // A list that trails off cannot be followed by the words that its items share.
    const rest = described.length < parts.filter(([name]) => name.endsWith('/')).length ? ' and others' : '';
    if (subjects.size <= MAX_FILES)
      return `${[...subjects].join(', ')}${rest} ${first.words.slice(-ending).join(' ')}`;
  }
  // A few comments would say less of many folders than all their names do.
  if (parts.length > MAX_QUOTED + 1) return undefined;
  const quoted = described.map(({ name, words }) => `${name} (${words.join(' ')})`);
  const others = parts.map(([name]) => name).filter((name) => !described.some((own) => own.name === name));
  return `Folders: ${listed([...quoted, ...others], MAX_QUOTED)}`;
}

/** In a tiny module, the doc comment of the symbol that it is named after. */
function quoteMainSymbol(view: ModuleView): string | undefined {
  const code = getCodeFiles(view);
  if (code.length > FEW_FILES || splitParts(code).some(([name]) => name.endsWith('/'))) return undefined;
  const api = rankApi(view).slice(0, 12);
  const subjects = [view.spec.name, view.spec.folder.split('/').at(-1) ?? ''].map((name) =>
    stemWords(name).join(),
  );
  const speaksForAll = ({ symbol }: RankedSymbol): boolean =>
    subjects.includes(stemWords(symbol.name).join());
  const { name = '', doc } = api.find(speaksForAll)?.symbol ?? {};
  if (!isTelling(doc) || doc.length > MAX_DOC) return undefined;
  const namesItself = new RegExp(`^((An?|The) )?${escapeRegex(name)} `).test(doc.replaceAll('`', ''));
  return namesItself ? doc : `${name}: ${doc}`;
}

const isMostlyHousekeeping = (files: readonly RepoFile[]): boolean =>
  files.filter(({ path }) => isHousekeeping(path)).length > files.length / 2;

/** Only the files of the kind follow its label. */
function captionKind(view: ModuleView, kind: Kind | undefined): Caption | undefined {
  if (!kind) return undefined;
  const { label, members, ending, names } = kind;
  const { text } = captionList(label, listSubjects(view, members, ending, names));
  const others = listOutsiders(view, members).map(({ file }) => baseName(file.path));
  return { label, text: others.length > 0 ? `${asSentence(text)} Also ${others.join(', ')}` : text };
}

/** What its files have in common, or its main symbols, or else the files. Of many folders, their names say the most. */
export function captionContents(view: ModuleView): Caption {
  const parts = splitParts(getCodeFiles(view));
  const folders = parts.filter(([name]) => name.endsWith('/'));
  const isNested = folders.length >= MAX_QUOTED && folders.length >= parts.length / 4;
  const byFolder = isNested && folders.length > parts.length / 2 && listFolders(view);
  return (
    captionKind(view, findPlacedKind(view)) ??
    (isNested ? undefined : captionSubtypes(view)) ??
    captionKind(view, findSharedKind(view)) ??
    (isNested ? undefined : captionSymbols(view)) ??
    (byFolder ? captionList('Folders', byFolder) : captionList(KINDS.source, listContents(view)))
  );
}

/** Templates and styles each under their own label, the more numerous first. */
function captionMarkup(markup: readonly RepoFile[]): Caption {
  const kinds = [...groupBy(markup, ({ path }) => (isStyle(path) ? 'Styles' : 'Templates'))]
    .sort(([a, own], [b, other]) => other.length - own.length || byText(b, a))
    .map(([label, own]) => captionList(label, listParts(own, byCount)));
  return {
    label: kinds.length > 1 ? 'Templates and styles' : kinds[0]?.label,
    text: kinds.map(({ text }) => asSentence(text)).join(' '),
  };
}

function captionSource(view: ModuleView): Caption {
  const generated = view.files.filter(({ role }) => role === 'generated');
  if (generated.length > view.files.length * 0.75)
    return captionList('Mostly generated files', listParts(generated, byCount));
  const source = view.files.filter((file) => file.role === 'source' && !isBystander(file));
  const markup = source.filter(({ path }) => !isCode(path) || path.endsWith('.blade.php'));
  if (markup.length > source.length * 0.75 && source.length - markup.length <= MAX_AMONG_MARKUP) {
    const isStyles = markup.filter(({ path }) => isStyle(path)).length > markup.length / 2;
    const [top, home] = [sharedFolder(source), sharedFolder(markup)];
    // Code beside their folder is no template, and what a reader comes for.
    const code = source.filter(({ path }) => !isInside(home, path));
    if (isStyles || code.length === 0) return captionMarkup(markup);
    const place = home.slice(top ? top.length + 1 : 0);
    return captionList(KINDS.source, `${listParts(code, byCount)}, and templates in ${place}/`);
  }
  const surrounding = findSurrounding(view);
  if (surrounding) return captionList(surrounding, listParts(view.files, byCount));
  const text = quoteFolders(view) ?? quoteMainSymbol(view);
  if (text) return { text };
  const caption = captionContents(view);
  const [program, another] = source.filter(({ path, facts }) => facts?.entry && STARTER.test(baseName(path)));
  if (!program || another || caption.label !== KINDS.source) return caption;
  return getCodeFiles(view).length === 1
    ? captionList('Program', listContents(view))
    : { text: `The program starts in ${baseName(program.path)}. ${caption.text}` };
}

/** Source first, then what builds and runs the project. */
function captionRoot(view: ModuleView, files: readonly RepoFile[]): Caption {
  const weigh = ([file]: readonly RepoFile[]): number =>
    file?.role === 'source' && file.facts?.symbols.length
      ? 3
      : BUILD_FILE.test(file?.path ?? '')
        ? 2
        : Number(file?.role === 'config');
  const caption = captionList('Top-level files', listParts(files, weigh));
  const program = files.find(isProgram);
  if (program) return { text: `The program starts in ${program.path}. ${caption.text}` };
  const exported = findExported(view);
  return exported ? { text: `The package's users import ${exported.path}. ${caption.text}` } : caption;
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

/** What only serves tests is not listed as one. */
function captionTests({ dependents }: ModuleView, files: readonly RepoFile[]): Caption {
  const imported = new Set(dependents.filter(isUse).map(({ target }) => target));
  const tests = files.filter(
    ({ path }) =>
      !TEST_BASE.test(path) && (isRunnable(path) || !(imported.has(path) || TEST_SUPPORT.test(path))),
  );
  const weigh = (own: readonly RepoFile[]): number =>
    byCount(own) + Number(own.some(({ path }) => isRunnable(path)));
  return tests.length > 0
    ? captionList(KINDS.test, listParts(tests, weigh))
    : captionList('Test helpers', listParts(files, byCount));
}

export function captionModule(view: ModuleView): Caption {
  const { files, spec } = view;
  if (files.length === 0) return { text: `No file belongs to ${spec.name}` };
  const filler = findFiller(view);
  if (filler && spec.role !== 'example' && spec.role !== 'vendored') return { text: filler };
  if (spec.role === 'source') return captionSource(view);
  const loose = files.filter(({ path }) => !path.includes('/'));
  if (spec.role === 'config' && loose.length > 0) return captionRoot(view, loose);
  const workflows = files.filter(
    ({ path }) => dirName(path) === '.github/workflows' && /\.ya?ml$/.test(path),
  );
  if (workflows.length > 0) return captionList('CI workflows', listWorkflows(view, workflows));
  if (spec.role === 'asset' && !isMostlyHousekeeping(files))
    return captionList(KINDS.source, listParts(files, byCount));
  const home = sharedFolder(files);
  // The folders of a single example are not examples.
  if (spec.role === 'example' && dirName(home) === spec.folder)
    return captionList(filler ?? KINDS.example, `${baseName(home)}/`);
  const ofRole = files.filter(({ role }) => role === spec.role);
  const own = ofRole.length > 0 ? ofRole : files;
  return spec.role === 'test' && !filler
    ? captionTests(view, own)
    : captionList(filler ?? nameRole(view), listParts(own, byCount));
}
