// What a module is about, put together from its code where the authors do not say.

import { step } from '../base/text/order.ts';
import { baseName, sharedFolder } from '../base/text/path.ts';
import { splitSpelled, stemWords } from '../base/text/words.ts';
import { commonest, increment } from '../graph/rank/coupling.ts';
import { isTelling } from '../graph/rank/descriptions.ts';
import { getCodeFiles, type RankedSymbol, rankApi, rankByUse } from '../graph/rank/usage.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { isPlumbing } from '../source/modules/roles.ts';
import type { Role } from '../source/modules/types.ts';
import { getProjectName } from '../source/project/project.ts';
import { countThatFits, listed } from './phrases.ts';

const MIN_TOPICS = 3;
const MAX_HEAD = 36;
const MAX_DOC = 120;
const UNSPECIFIC =
  /^(index|init|main|doc|mod|lib|src|(package|module) info|shared|common|internal|base|utils?|helpers?|types?|constants?|errors?|exceptions?|extensions?|abstracts?|mocks?|global usings|properties|program|.)$/;
/** A folder of this name holds several of one kind. */
const COLLECTION =
  /^(adapter|middleware|plugin|helper|util|utilitie|handler|component|composable|hook|page|route|command|controller|service|model|view|extension|formatter|processor|provider|driver|validator|script|type)s?$/;
const KINDS: Record<Role, string> = {
  source: 'Source',
  test: 'Tests',
  fixture: 'Test fixtures',
  example: 'Examples',
  docs: 'Documentation',
  config: 'Configuration',
  asset: 'Assets',
  generated: 'Generated files',
  vendored: 'Vendored code',
};

/** What lies directly under their common folder, the biggest first; folders end in a slash. */
function listParts(files: readonly RepoFile[], measure: (file: RepoFile) => number): string[] {
  const folder = sharedFolder(files);
  const sizes = new Map<string, number>();
  for (const file of files) {
    const rest = file.path.slice(folder ? folder.length + 1 : 0);
    const part = rest.slice(0, rest.indexOf('/') + 1) || rest;
    sizes.set(part, (sizes.get(part) ?? 0) + measure(file));
  }
  const parts = commonest(sizes);
  return [...parts.filter((part) => !part.startsWith('.')), ...parts.filter((part) => part.startsWith('.'))];
}

/** A word that starts, or ends, most of these names: `SlackHandler`, `queries_repo`. It tells none apart. */
function withoutSharedWord(names: string[][], place: 0 | -1): string[][] {
  const counts = new Map<string, number>();
  for (const words of names) if (words.length > 1) increment(counts, words.at(place) as string);
  const isShared = (words: string[]): boolean =>
    words.length > 1 && (counts.get(words.at(place) as string) ?? 0) >= Math.max(3, names.length / 4);
  return names.map((words) => (isShared(words) ? words.toSpliced(place, 1) : words));
}

/** The subjects that its files and folders are named after, in plain words, the biggest first. */
function listTopics(view: ModuleView): string[] {
  const parts = listParts(getCodeFiles(view), ({ facts }) => (facts?.lines ?? 0) / 32);
  const brand = new Set(splitSpelled(getProjectName(view.frame)));
  const names = parts.map((part) => {
    const words = splitSpelled(part.replace(/(?<=.)\.(?!.*\/$).*/, '').replace(/^I(?=[A-Z][a-z])/, ''));
    return words.length > 1 ? words.filter((word) => !brand.has(word)) : words;
  });
  const own = splitSpelled(baseName(view.spec.folder)).join(' ');
  const topics = withoutSharedWord(withoutSharedWord(names, 0), -1).map((words) => words.join(' '));
  return [...new Set(topics)].filter((topic) => topic && topic !== own && !UNSPECIFIC.test(topic));
}

function shorten(topics: readonly string[]): string {
  const shown = countThatFits(topics, 7, 9);
  return `${topics.slice(0, shown).join(', ')}${topics.length > shown ? ' and more' : ''}`;
}

/** `a, b, c and more`; nothing for a module of fewer than three subjects. */
function joinTopics(view: ModuleView): string | undefined {
  const topics = listTopics(view);
  return topics.length < MIN_TOPICS ? undefined : shorten(topics);
}

/** Its subjects, or in a small module its chief names. */
export function describeContents(view: ModuleView): string {
  return joinTopics(view) ?? listed(listNames(rankApi(view).slice(0, 4)), 3);
}

const capitalize = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());
const listNames = (symbols: readonly RankedSymbol[]): string[] => [
  ...new Set(symbols.map(({ symbol }) => symbol.name)),
];
const isDescribed = ({ symbol }: RankedSymbol): boolean =>
  isTelling(symbol.doc) && symbol.doc.length <= MAX_DOC;

/** Where the work is done: much used and large, and no small tool that everyone borrows. */
function findCentral(api: readonly RankedSymbol[]): RankedSymbol[] {
  const weight = ({ file, symbol, score }: RankedSymbol): number =>
    score + step((symbol.endLine - symbol.line) >> 5) - (isPlumbing(baseName(file.path)) ? 8 : 0);
  return api.toSorted((a, b) => weight(b) - weight(a));
}

function ledBy(lead: RankedSymbol, symbols: readonly RankedSymbol[]): string {
  const { name, doc = '' } = lead.symbol;
  const others = listNames(symbols).filter((other) => other !== name);
  const namesItself = new RegExp(`^((An?|The) )?${name.replace(/\W/g, '\\$&')} `).test(doc);
  const also = others.length > 0 ? `; also ${listed(others, 3)}` : '';
  return `${namesItself ? '' : `${name}: `}${doc.replace(/\.$/, '')}${also}`;
}

/** Its chief names, and then the subjects that they do not already tell. */
function headedBy(view: ModuleView, names: readonly string[]): string | undefined {
  const chief = names.slice(0, names.slice(0, 2).join().length > MAX_HEAD ? 1 : 2);
  const told = chief.map((name) => ` ${splitSpelled(name).join(' ')} `);
  const rest = listTopics(view).filter((topic) => !told.some((name) => name.includes(` ${topic} `)));
  if (chief.length === 0) return undefined;
  return chief.join(' and ') + (rest.length > 0 ? `, with ${shorten(rest)}` : '');
}

function captionCode(view: ModuleView): string | undefined {
  const { folder, name, package: own } = view.spec;
  const api = findCentral(rankApi(view).slice(0, 12));
  const isNamesake = ({ symbol }: RankedSymbol): boolean => stemWords(symbol.name).join('-') === name;
  const namesake = own && api.filter(isDescribed).find(isNamesake);
  if (namesake) return ledBy(namesake, api);
  const topics = joinTopics(view);
  const kind = COLLECTION.exec(baseName(folder).toLowerCase())?.[1];
  if (topics && kind) return `${capitalize(kind)}${kind === 'middleware' ? '' : 's'} for ${topics}`;
  if (topics) return headedBy(view, listNames(api)) ?? capitalize(topics);
  const lead = api
    .slice(0, 3)
    .find((entry, place) => isDescribed(entry) && (place === 0 || isNamesake(entry)));
  if (lead) return ledBy(lead, api);
  if (api.length > 0) return `Defines ${listed(listNames(api), 5)}`;
  if (getCodeFiles(view).some(({ facts }) => facts?.entry !== undefined) && folder)
    return `The ${baseName(folder)} program`;
  const inner = listNames(rankByUse(view)[0]?.symbols.slice(0, 5) ?? []);
  return inner.length > 0 ? `Defines ${inner.join(', ')}` : undefined;
}

export function captionModule(view: ModuleView): string {
  const { role, name } = view.spec;
  if (view.files.length === 0) return `No file belongs to ${name}`;
  const fromCode = role === 'source' ? captionCode(view) : undefined;
  if (fromCode) return fromCode;
  const ofRole = view.files.filter((file) => file.role === role);
  const parts = listParts(ofRole.length > 0 ? ofRole : view.files, () => 1);
  const kind = role === 'example' && /bench|^perf/.test(name) ? 'Benchmarks' : KINDS[role];
  return `${kind}: ${listed(parts, 6)}`;
}
