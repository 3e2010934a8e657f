import { distance } from 'fastest-levenshtein';
import { CtxdError } from '../../base/errors.ts';
import { clip, plural } from '../../base/text/markdown.ts';
import { ranked } from '../../base/text/order.ts';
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

/** After a rename or a removal, these are what is left to mend. */
async function describeLeftovers({ references }: Inquiry, name: string): Promise<string[]> {
  const uses = await references.findUnresolved(name);
  if (uses.length === 0) return [];
  const places = [...new Set(uses.map(({ path, line }) => `  ${path}:${line}`))];
  return [
    `It is used on ${plural(places.length, 'line')}, so it is a library's or was removed:`,
    ...places.slice(0, MAX_USES),
    ...(places.length > MAX_USES
      ? [`  … and ${places.length - MAX_USES} more: git grep -nw --untracked ${name}`]
      : []),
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
  const advice = [
    ...(nearest.length > 0 ? ['The nearest:', ...nearest] : ['Look for it with `ctxd find`.']),
    ...(isBareName ? await describeLeftovers(inquiry, name) : []),
    ...describeUnread(inquiry.listUnread()),
  ];
  const where = rev === undefined ? '' : ` in ${rev}`;
  return new CtxdError(
    line === undefined
      ? findLanguage(typed) && path === undefined
        ? `There is no file or symbol ${typed}${where}.`
        : `No symbol ${clip(typed, 200)} is declared${where}.`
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
