// What a module's main symbols say of it: the base that they share, their doc comments, or their names.
import { baseName, stemName } from '../base/text/path.ts';
import { stemWords } from '../base/text/words.ts';
import { isTelling } from '../graph/rank/descriptions.ts';
import { type RankedFile, type RankedSymbol, rankByUse } from '../graph/rank/usage.ts';
import type { ModuleView } from '../graph/types.ts';
import { getProjectName } from '../source/project/project.ts';
import { findSiblings } from './module/siblings.ts';
import { countNewWords, isTellingName } from './novelty.ts';
import { countThatFits, dropSubject, listed } from './phrases.ts';

/** Words of ctxd's making, or the authors' that it picked. */
export interface Caption {
  text: string;
  /** What heads it, if it is a list. */
  label?: string;
}

export const captionList = (label: string, items: string): Caption => ({ label, text: `${label}: ${items}` });

const MAX_NAMES = 5;
const MIN_TELLING = 3;
const MAX_ASIDE = 75;
/** In a module of no more files, any file's main symbol is a large part of it. */
const FEW_FILES = 2;
const DOES_WORK = /^(class|struct|function)$/;

const listNames = (names: readonly string[]): string => listed(names, countThatFits(names, MAX_NAMES, 12));

const listExports = ({ symbols }: RankedFile): RankedSymbol[] =>
  symbols.filter(({ symbol }) => symbol.exported);

const pickMainSymbols = (files: readonly RankedFile[]): RankedSymbol[] =>
  files.flatMap((file) => listExports(file).slice(0, 1));

function captionSubtypes(files: readonly RankedFile[]): Caption | undefined {
  const types = pickMainSymbols(files).filter(({ symbol }) => symbol.kind !== 'module');
  const family = findSiblings(types).find((siblings) => siblings.types.length > files.length / 2);
  if (!family) return undefined;
  // `Base` says little without its `ActiveJob::`.
  const written = family.types[0]?.symbol.signature.match(/\w+(::\w+)+/g);
  const base = written?.findLast((name) => name.endsWith(`::${family.base}`)) ?? family.base;
  const label = `${family.types.length < files.length - 1 ? 'Mostly subtypes' : 'Subtypes'} of ${base}`;
  const names = new Set(family.types.map(({ symbol }) => symbol.name));
  // Some frameworks give them all one name.
  const shown = names.size > 1 ? [...names] : family.types.map(({ file }) => baseName(file.path));
  return captionList(label, listNames(shown));
}

/** The comment of its most used file's main symbol, where that is the file's subject and no mere helper in it. */
function captionComment(view: ModuleView): Caption | undefined {
  const files = rankByUse(view).filter(({ file }) => file.role === 'source');
  const [first, ...rest] = files;
  const [main, ...beside] = first ? listExports(first) : [];
  if (!main || !isTelling(main.symbol.doc)) return undefined;
  const { name, doc, kind } = main.symbol;
  const { path } = main.file;
  const isTiny = files.length <= FEW_FILES;
  const isSubject = stemWords(name).at(-1) === stemWords(stemName(path)).at(-1);
  if (kind === 'type' || !(isTiny || isSubject)) return undefined;
  const aside = dropSubject(doc, name).replace(/\.$/, '');
  if (aside.length > MAX_ASIDE || countNewWords(aside, `${path} ${name} ${getProjectName(view.frame)}`) < 2)
    return undefined;
  const others = [
    ...rest.map(({ file }) => baseName(file.path)),
    ...(isTiny ? beside.map(({ symbol }) => symbol.name) : []),
  ];
  return captionList('Includes', listed([`${name} (${aside})`, ...others], MAX_NAMES));
}

/** Where other modules take from most of its first files something that the file's name does not give away. */
function captionNames(files: readonly RankedFile[]): Caption | undefined {
  const offered = pickMainSymbols(files.slice(0, MAX_NAMES + 1)).filter(
    ({ isPublic, symbol }) => isPublic && DOES_WORK.test(symbol.kind),
  );
  const telling = offered.filter(({ file, symbol }) => isTellingName(symbol.name, file.path));
  if (telling.length < Math.max(MIN_TELLING, Math.min(files.length, MAX_NAMES) - 1)) return undefined;
  const names = listNames([...new Set(offered.map(({ symbol }) => symbol.name))]);
  return captionList(
    'Offers',
    names.endsWith('…') || offered.length === files.length ? names : `${names}, …`,
  );
}

/** Undefined where its symbols say no more than the names of its files. */
export function captionSymbols(view: ModuleView): Caption | undefined {
  const files = rankByUse(view).filter(({ file, symbols }) => file.role === 'source' && symbols.length > 0);
  return captionSubtypes(files) ?? captionComment(view) ?? captionNames(files);
}
