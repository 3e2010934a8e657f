import { memoize } from '../../base/memo.ts';
import { clip, plain, pointer } from '../../base/text/markdown.ts';
import { countEach, groupBy, step } from '../../base/text/order.ts';
import { dirName, isInside, stemName } from '../../base/text/path.ts';
import { isOnItself, isTelling } from '../../graph/rank/descriptions.ts';
import { isComponent } from '../../graph/rank/members.ts';
import {
  getCodeFiles,
  type RankedFile,
  type RankedSymbol,
  rankApi,
  rankByUse,
} from '../../graph/rank/usage.ts';
import type { ModuleView } from '../../graph/types.ts';
import { withoutPlatform } from '../../source/modules/bulk.ts';
import { getProjectName } from '../../source/project/project.ts';
import type { Line, Section } from '../budget.ts';
import { findFrontFile } from '../front-file.ts';
import { countNewWords, isTellingName } from '../novelty.ts';
import { markCut, nameList, tiered } from '../phrases.ts';
import { getPurpose } from '../summary.ts';
import { findBranch, findMainFolder } from './branches.ts';
import { isTrivial } from './highlights.ts';

const MIN_FOLDERS = 3;
const LINES = 12;
const MIN_NAMES = 3;

interface Place {
  /** A folder's ends in a slash. */
  path: string;
  score: number;
  files: RankedFile[];
}

/** What its authors say it is for, unless that only spells its path out. */
function findDoc({ path, files }: Place, known: string): { text: string; source: string } | undefined {
  const [{ file, symbols }] = files as [RankedFile];
  const front = path.endsWith('/')
    ? findFrontFile(
        path.slice(0, -1),
        files.map((own) => own.file),
      )
    : file;
  const main =
    front?.path === path && symbols[0]?.symbol.name === stemName(path) ? symbols[0].symbol : undefined;
  const text = front?.facts?.doc ?? main?.doc;
  // One type's comment does not speak for a file of many.
  const isOfPart = ({ symbol }: RankedSymbol): boolean =>
    symbol.doc === text && isTellingName(symbol.name, path);
  if (text && front?.path === path && symbols.length > MIN_NAMES && symbols.some(isOfPart)) return undefined;
  if (text && front?.path.endsWith('__init__.py') && isOnItself(text)) return undefined;
  return front && isTelling(text) && countNewWords(text, known) > 1
    ? { text, source: front.path }
    : undefined;
}

/** As `TabsList` is in `tabs.tsx`, however it is declared. */
const isPartOfComponent = (ranked: RankedSymbol): boolean =>
  (isComponent(ranked) || /^[A-Z]\w* .*\.[jt]sx$/.test(`${ranked.symbol.name} ${ranked.file.path}`)) &&
  ranked.symbol.name.toLowerCase().startsWith(stemName(ranked.file.path).replaceAll('-', '').toLowerCase());

/** Names that many of its files declare, as each provider does a `Config`, tell none from the others. */
function findStockNames(view: ModuleView): Set<string> {
  const counts = countEach(
    rankByUse(view).flatMap(({ symbols }) => symbols.map(({ symbol }) => symbol.name)),
  );
  return new Set([...counts].flatMap(([name, count]) => (count > MIN_NAMES ? name : [])));
}

/** The symbols of a file that show what it is for. */
function pickTypical({ file, symbols }: RankedFile, told: ReadonlySet<string>): RankedSymbol[] {
  const offered = symbols.filter(({ symbol }) => symbol.exported);
  const isScript = file.facts?.entry !== undefined;
  const hasComponent = symbols.some(isComponent);
  // Once its main symbol is told, its inner helpers would misdescribe it.
  const isTold = told.has(`${file.path} ${symbols[0]?.symbol.name}`);
  return (offered.length > 0 ? offered : symbols).filter(
    ({ isPublic, scoreUse, symbol: { name, kind, exported } }) => {
      // A component's types serve it alone, and so do a script's variables.
      const isMinor = /^(type|interface)$/.test(kind)
        ? hasComponent
        : /^(variable|constant)$/.test(kind) && (!exported || (isScript && scoreUse(name) === 0));
      return !isMinor && name.length > 2 && !name.startsWith('__') && (isPublic || !isTold);
    },
  );
}

/** Its main symbols, without those that its path or another section has named. */
function listNames({ files }: Place, known: string, told: ReadonlySet<string>): string[] {
  const names = files.slice(0, 6).flatMap((own) =>
    pickTypical(own, told)
      .filter((ranked) => !isTrivial(ranked) && (files.length > 1 || !isPartOfComponent(ranked)))
      .slice(0, 6)
      .map(({ symbol }) => symbol.name)
      .filter((name) => !told.has(`${own.file.path} ${name}`) && isTellingName(name, known))
      .slice(0, files.length > 2 ? 1 : 5),
  );
  return [...new Set(names)];
}

function listPlaces(view: ModuleView): Place[] {
  const top = findMainFolder(getCodeFiles(view));
  const versions = groupBy(rankByUse(view), ({ file }) => withoutPlatform(file.path));
  const files = Array.from(versions.values(), ([first]) => first as RankedFile).filter(
    ({ symbols, file }) => symbols.length > 0 || (isTelling(file.facts?.doc) && dirName(file.path) !== top),
  );
  if (files.length === 1 && rankApi(view).length > 0) return [];
  const branches = groupBy(files, ({ file }) =>
    isInside(top, file.path) ? findBranch(top, file.path) : top,
  );
  const isNested = branches.size >= MIN_FOLDERS && files.length > 12;
  const isOneType = ({ file, symbols }: RankedFile): boolean =>
    !isTellingName(symbols[0]?.symbol.name ?? '', file.path);
  const places = [...branches].flatMap(([folder, members]): Place[] => {
    const isDescribed = members.some(({ file }) => stemName(file.path) === 'package-info');
    return folder !== top && (isNested || isDescribed || (members.length > 1 && members.every(isOneType)))
      ? [{ path: `${folder}/`, files: members, score: (members[0]?.score ?? 0) + 2 * step(members.length) }]
      : members.map((member) => ({ path: member.file.path, files: [member], score: member.score }));
  });
  return places.sort((a, b) => b.score - a.score);
}

/**
 * Where things are: by folder in a module that has several, and by file for those that lie loose. `told` holds
 * `PATH NAME` of the symbols that have a line elsewhere in the doc.
 */
export function layoutSection(view: ModuleView, told: ReadonlySet<string>): Section {
  const places = listPlaces(view);
  const opening = getPurpose(view).source;
  const project = getProjectName(view.frame);
  // With no API, nothing else says where the code is.
  const least = rankApi(view).length > 0 ? MIN_NAMES : Math.min(places.length, 2);
  const stock = findStockNames(view);
  const describe = memoize((place: Place): Line | undefined => {
    const known = `${place.path} ${project}`;
    const doc = place.path === opening ? undefined : findDoc(place, known);
    const isRepeat =
      doc &&
      place.files.length === 1 &&
      place.files[0]?.symbols.some(
        ({ symbol }) => symbol.doc === doc.text && told.has(`${place.path} ${symbol.name}`),
      );
    const lead = `- ${pointer(place.path)} — `;
    if (doc && !isRepeat) return { text: lead + plain(clip(doc.text, 130)), cites: [doc.source] };
    // Beside an API, what a file keeps to itself is detail.
    const isInner = least === MIN_NAMES && !place.files.some(({ symbols }) => symbols[0]?.symbol.exported);
    const names = isInner ? [] : listNames(place, known, told).filter((name) => !stock.has(name));
    const cites = place.path.endsWith('/') ? [] : [place.path];
    const isCut = place.files.some((own) =>
      pickTypical(own, told).some(
        ({ symbol: { name } }) =>
          !names.includes(name) && !told.has(`${own.file.path} ${name}`) && isTellingName(name, known),
      ),
    );
    return names.length >= least ? { text: lead + markCut(nameList(names, 5), isCut), cites } : undefined;
  });
  return {
    title: 'Where things are',
    weight: 3,
    ...tiered(places, {
      earnsLine: (place) => describe(place) !== undefined,
      render: (place) => describe(place) ?? '',
      toName: ({ path }) => /[^/]+\/?$/.exec(path)?.[0] ?? path,
      lines: LINES,
      names: 24,
    }),
  };
}
