// What a module's main symbols say of it: the base that they share, their doc comments, or their names.
import { baseName, stemName } from '../base/text/path.ts';
import { stemWords } from '../base/text/words.ts';
import { isOnItself, isTelling } from '../graph/rank/descriptions.ts';
import type { RankedFile, RankedSymbol } from '../graph/rank/usage.ts';
import type { ModuleView } from '../graph/types.ts';
import { isShellScript } from '../source/modules/roles.ts';
import { getProjectName } from '../source/project/project.ts';
import { qualifyAsWritten } from '../syntax/languages/qualified-name.ts';
import { findSiblings, hasMoreSubtypes } from './module/siblings.ts';
import { isConstructor } from './module/slight.ts';
import { listOwnSource } from './module-parts.ts';
import { countNewWords, isTellingName } from './novelty.ts';
import { dropSubject, listed, listFitting, markCut } from './phrases.ts';

/** Words of ctxd's making, or the authors' that it picked. */
export interface Caption {
  text: string;
  /** What heads it, if it is a list. */
  label?: string;
}

export const captionList = (label: string, items: string): Caption => ({ label, text: `${label}: ${items}` });

/** It heads a list of contents, and does not say what kind of thing they are. */
export const isListing = (label = ''): boolean =>
  /^(Files|Folders|Includes|Offers|Classes|Functions)$/.test(label);

const MAX_NAMES = 5;
const MAX_NAMESAKES = 8;
const MIN_TELLING = 3;
const MAX_ASIDE = 75;
const MAX_LONE_ASIDE = 100;
const MAX_QUOTED = 3;
const WEIGHTY_LINES = 24;
/** In a module of no more files, any file's main symbol is a large part of it. */
const FEW_FILES = 2;
/** What a tool or a house style puts above each class: "Table name: orders", "[SHOP] Cart". */
const ANNOTATION = /^\[[A-Z]+\] |^\w+( \w+)?: /;
const NO_SUBJECT = /^There (is|are) |\btype definitions\b/;
const DOES_WORK = /^(class|struct|function)$/;

const listNames = (names: readonly string[]): string => listFitting(names, MAX_NAMES, 12);

const listExports = ({ symbols }: RankedFile): RankedSymbol[] =>
  symbols.filter(({ symbol }) => symbol.exported);

const pickMainSymbols = (files: readonly RankedFile[]): RankedSymbol[] =>
  files.flatMap((file) => listExports(file).slice(0, 1));

const listDeclaring = (view: ModuleView): RankedFile[] =>
  listOwnSource(view).filter(({ symbols }) => symbols.length > 0);

export function captionSubtypes(view: ModuleView): Caption | undefined {
  const files = listDeclaring(view);
  const types = pickMainSymbols(files).filter(({ symbol }) => symbol.kind !== 'module');
  const family = findSiblings(types).find((siblings) => siblings.types.length > files.length / 2);
  if (!family) return undefined;
  // `Hydrator` says nothing new of `hydrators/`.
  if (stemWords(view.spec.folder).includes(stemWords(family.base).at(-1) ?? '')) return undefined;
  // `Base` says little without its `ActiveJob::`.
  const base = qualifyAsWritten(family.types[0]?.symbol.signature ?? '', family.base);
  const label = `${family.types.length < files.length - 1 ? 'Mostly subtypes' : 'Subtypes'} of ${base}`;
  const names = new Set(family.types.map(({ symbol }) => symbol.name));
  // Some frameworks give them all one name.
  const shown = names.size > 1 ? [...names] : family.types.map(({ file }) => baseName(file.path));
  return captionList(label, markCut(listNames(shown), hasMoreSubtypes(view, family)));
}

/** A file's main symbol with its comment, where that is the file's subject or the module's weightiest; else the file's own. */
function quoteFile(own: RankedFile, isTiny: boolean, isFirst: boolean, project: string): string | undefined {
  const { path, facts } = own.file;
  const chief = listExports(own).find((ranked) => !isConstructor(ranked));
  const main = chief?.symbol;
  const isWeighty = isFirst && chief?.isPublic && chief.symbol.endLine - chief.symbol.line >= WEIGHTY_LINES;
  const isSubject = main && stemWords(main.name).at(-1) === stemWords(stemName(path)).at(-1);
  const comments: [name: string, doc?: string][] = isShellScript(path) ? [] : [[baseName(path), facts?.doc]];
  if (main && !/^(type|constant|variable)$/.test(main.kind)) {
    if (isTiny || isSubject) comments.unshift([main.name, main.doc]);
    else if (isWeighty) comments.push([main.name, main.doc]);
  }
  for (const [name, doc] of comments) {
    const aside =
      isTelling(doc) && !isOnItself(doc) && !ANNOTATION.test(doc) && !NO_SUBJECT.test(doc)
        ? dropSubject(doc, name).replace(/^Class \w+ (?=[A-Z])|\.$/g, '')
        : '';
    if (
      aside.length <= (isTiny ? MAX_LONE_ASIDE : MAX_ASIDE) &&
      countNewWords(aside, `${path} ${name} ${project}`) >= 2
    )
      return `${name} (${aside})`;
  }
  return undefined;
}

/** The comments of its most used files. */
function captionComment(view: ModuleView): Caption | undefined {
  const files = listDeclaring(view);
  const isTiny = files.length <= FEW_FILES;
  const quotes = files
    .slice(0, MAX_QUOTED)
    .map((own, place) => quoteFile(own, isTiny, place === 0, getProjectName(view.frame)));
  if (!quotes.some(Boolean)) return undefined;
  const others = files.flatMap(({ file }, place) =>
    quotes[place] || file.path.endsWith('__init__.py') ? [] : baseName(file.path),
  );
  const beside = files.length === 1 ? files.flatMap(listExports).slice(1) : [];
  const items = [
    ...quotes.filter((quote) => quote !== undefined),
    ...others,
    ...beside.map(({ symbol }) => symbol.name),
  ];
  return captionList('Includes', listed(items, MAX_NAMES));
}

/** Where other modules take from most of its first files something that the file's name does not give away. */
function captionNames(files: readonly RankedFile[]): Caption | undefined {
  const offered = pickMainSymbols(files.slice(0, MAX_NAMES + 1)).filter(
    ({ isPublic, symbol }) => isPublic && DOES_WORK.test(symbol.kind),
  );
  const telling = offered.filter(({ file, symbol }) => isTellingName(symbol.name, file.path));
  const distinct = new Set(telling.map(({ symbol }) => symbol.name));
  if (distinct.size < Math.max(MIN_TELLING, Math.min(files.length, MAX_NAMES) - 1)) return undefined;
  const names = listNames([...new Set(offered.map(({ symbol }) => symbol.name))]);
  const isCut = files.flatMap(listExports).filter(({ isPublic }) => isPublic).length > offered.length;
  return captionList('Offers', markCut(names, isCut || offered.length < files.length));
}

/** Where the first files are each named after a class, or each after a function, those names say the same in less. */
function captionNamesakes(files: readonly RankedFile[]): Caption | undefined {
  const first = files.slice(0, MAX_NAMESAKES + 1);
  const namesakes = first.flatMap(({ file, symbols }) => {
    const stem = stemWords(stemName(file.path)).join();
    return symbols.find(({ symbol }) => stemWords(symbol.name).join() === stem)?.symbol ?? [];
  });
  const label = namesakes.every(({ kind }) => kind === 'function') ? 'Functions' : 'Classes';
  const isMixed =
    label === 'Classes' && namesakes.some(({ kind }) => !/^(class|interface|enum|module|trait)$/.test(kind));
  if (isMixed || namesakes.length < Math.max(MIN_TELLING, first.length - 1)) return undefined;
  const names = [...new Set(namesakes.map(({ name }) => name))];
  const shown = listFitting(names, MAX_NAMESAKES, 12);
  return captionList(label, markCut(shown, names.length < files.length));
}

/** Undefined where its symbols say no more than the names of its files. */
export function captionSymbols(view: ModuleView): Caption | undefined {
  const files = listDeclaring(view);
  return captionComment(view) ?? captionNames(files) ?? captionNamesakes(files);
}
