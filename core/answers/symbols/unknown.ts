import { distance } from 'fastest-levenshtein';
import { CtxdError } from '../../base/errors.ts';
import { matchWord } from '../../base/text/compose.ts';
import { clip, plural } from '../../base/text/markdown.ts';
import { ranked, sortedUnique } from '../../base/text/order.ts';
import { baseName } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import type { Inquiry } from './inquiry.ts';
import { type FoundSymbol, findSymbols, listSymbols, matchFiles } from './lookup.ts';
import { formatCommand, type SymbolQuery } from './name.ts';
import { describeUnread } from './unread.ts';

const MAX_NEAREST = 5;
const MAX_USES = 10;
/** The share of a name's letters that may differ. */
const MAX_DIFFERENCE = 0.4;
const SHORTEST_PART = 4;

type Place = { path: string; line: number };

const fold = (name: string): string => name.toLowerCase().replaceAll('_', '');

/** From 0, for names that differ only in case and underscores, to 1. */
function measureDifference(typed: string, declared: string): number {
  const [a, b] = [fold(typed), fold(declared)];
  const longer = Math.max(a.length, b.length, 1);
  // Two swapped letters are two edits, which in a short name would be too many.
  const isAnagram = a.length === b.length && [...a].sort().join() === [...b].sort().join();
  const share = distance(a, b) / longer / (isAnagram ? 2 : 1);
  const isPart = Math.min(a.length, b.length) >= SHORTEST_PART && (a.includes(b) || b.includes(a));
  return isPart ? Math.min(share, MAX_DIFFERENCE * (0.5 + share / 2)) : share;
}

export function findNearestSymbols(
  codebase: Codebase,
  { path, line, name = '', qualifier }: SymbolQuery,
): FoundSymbol[] {
  const paths =
    path === undefined || line === undefined ? codebase.frame.tree.paths : matchFiles(codebase, path);
  const known = new Map<string, number>();
  const compare = (other: string): number => {
    if (!known.has(other)) known.set(other, measureDifference(name, other));
    return known.get(other) as number;
  };
  const measure = (symbol: FoundSymbol): number =>
    line === undefined
      ? compare(symbol.name) +
        (qualifier ? measureDifference(qualifier, symbol.parent ?? '') / 3 : 0) +
        (path === undefined || path === symbol.path ? 0 : 0.2) +
        (codebase.files.get(symbol.path)?.role === 'source' ? 0 : 0.1)
      : Math.min(Math.abs(symbol.line - line), Math.abs(symbol.endLine - line));
  const near = paths.flatMap((own) =>
    listSymbols(codebase, own).filter(
      (symbol) => line !== undefined || compare(symbol.name) <= MAX_DIFFERENCE,
    ),
  );
  return ranked(near, (symbol) => -measure(symbol), qualifiedName).slice(0, MAX_NEAREST);
}

function explainPath({ codebase: { frame }, rev }: Inquiry, path: string): CtxdError {
  if (frame.ignoredPaths.includes(path))
    return new CtxdError(
      `${path} is ignored by ${frame.authored.ignore.source}.`,
      'Remove that rule to include it.',
    );
  if (path === '' || frame.tree.hasFolder(path))
    return new CtxdError(
      `${path || '.'} is a folder.`,
      `Name a file, or run ${formatCommand('context', path || '.', undefined)}`,
    );
  const namesakes = frame.tree.named(baseName(path)).slice(0, 3);
  return new CtxdError(
    `${path} is not a file of ${rev ?? 'this repository, or git ignores it'}.`,
    namesakes.length > 0 ? `Did you mean ${namesakes.join(' or ')}?` : 'Look for it with `ctxd find`.',
  );
}

/** The lines that hold the name in languages that ctxd does not read. Any of them may declare it. */
function findUnreadMentions(
  { codebase, references, readLines }: Inquiry,
  { name, path }: SymbolQuery,
): Place[] {
  if (name === undefined) return [];
  const named = path === undefined ? undefined : matchFiles(codebase, path);
  const files = codebase.files
    .values()
    .filter((file) => file.language?.unread === 'source' && (named?.includes(file.path) ?? true));
  const holders = references.findHolders(name, files);
  const [texts, word] = [readLines(holders), matchWord(name)];
  return holders.flatMap((holder) =>
    (texts.get(holder) ?? []).flatMap((text, at) => (word.test(text) ? { path: holder, line: at + 1 } : [])),
  );
}

/** `introduce` is given the number of lines, in words. */
function listPlaces(name: string, places: readonly Place[], introduce: (count: string) => string): string[] {
  const lines = [...new Set(places.map(({ path, line }) => `  ${path}:${line}`))];
  if (lines.length === 0) return [];
  return [
    introduce(plural(lines.length, 'line')),
    ...lines.slice(0, MAX_USES),
    ...(lines.length > MAX_USES
      ? [`  … and ${lines.length - MAX_USES} more: git grep -nw --untracked ${name}`]
      : []),
  ];
}

/** After a rename or a removal, the `leftovers` are what remains to mend. */
function describeSightings(name: string, unread: readonly Place[], leftovers: readonly Place[]): string[] {
  const languages = sortedUnique(unread.flatMap(({ path }) => findLanguage(path)?.name ?? [])).join(' and ');
  const verdict = unread.length > 0 ? ' of other code' : ", so it is a library's or was removed";
  return [
    ...listPlaces(
      name,
      unread,
      (count) => `It may be declared in ${languages}, which ctxd does not read. It stands on ${count} there:`,
    ),
    ...listPlaces(name, leftovers, (count) => `It is used on ${count}${verdict}:`),
  ];
}

async function explainUnknown(inquiry: Inquiry, query: SymbolQuery): Promise<CtxdError> {
  const { codebase, rev } = inquiry;
  const { typed, path, line, name, qualifier } = query;
  if (path !== undefined && matchFiles(codebase, path).length === 0) return explainPath(inquiry, path);
  if (path === undefined && matchFiles(codebase, typed).length > 0)
    return new CtxdError(
      `${typed} is a file, not a symbol.`,
      `${formatCommand('show', typed, rev)} lists its symbols and users.`,
    );
  if (path === undefined && typed.includes('/')) return explainPath(inquiry, typed.replace(/\/$/, ''));
  const nearest = findNearestSymbols(codebase, query).map(
    (symbol) => `  ${qualifiedName(symbol)}  ${symbol.path}:${symbol.line}`,
  );
  const isBareName = name !== undefined && path === undefined && qualifier === undefined;
  const unread = findUnreadMentions(inquiry, query);
  const leftovers = isBareName ? await inquiry.references.findUnresolved(name) : [];
  const advice = [
    ...(nearest.length > 0 ? ['The nearest:', ...nearest] : ['Look for it with `ctxd find`.']),
    ...describeSightings(name ?? typed, unread, leftovers),
    ...describeUnread(inquiry.listUnread()),
  ];
  const where = rev === undefined ? '' : ` in ${rev}`;
  return new CtxdError(
    line === undefined
      ? findLanguage(typed) && path === undefined
        ? `There is no file or symbol ${typed}${where}.`
        : `No symbol ${clip(typed, 200)} is declared${unread.length > 0 ? ' in the code that ctxd reads' : ''}${where}.`
      : `There is no symbol at ${typed}${where}.`,
    advice.join('\n'),
  );
}

/** As `findSymbols`, but no match is an error that names the nearest symbols. */
export async function requireSymbols(inquiry: Inquiry, query: SymbolQuery): Promise<FoundSymbol[]> {
  const found = await findSymbols(inquiry, query);
  if (found.length > 0) return found;
  throw await explainUnknown(inquiry, query);
}
