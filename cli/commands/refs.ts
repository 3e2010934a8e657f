import type { Command } from 'commander';
import { expectBriefWork } from '../../core/api/engine.ts';
import { openRepository, readSavedFiles } from '../../core/api/git.ts';
import {
  addressSymbol,
  DEFAULT_REFS_LIMIT,
  describeUnread,
  formatCommand,
  formatPlace,
  labelUse,
  parseSymbol,
  qualifiedName,
  type Refs,
  type RelatedSymbol,
  type SymbolUse,
  selectUses,
  USES_PER_STRING,
} from '../../core/api/symbols.ts';
import { clip, groupBy, plural } from '../../core/api/text.ts';
import { createRevOption, currentFolder, positiveInteger } from '../arguments.ts';
import { examples, paint, report } from '../output.ts';

interface Options {
  rev?: string;
  limit: number;
  json?: boolean;
}

const MAX_NAMED_FILES = 10;

const byPath = (uses: readonly SymbolUse[]): Map<string, SymbolUse[]> => groupBy(uses, ({ path }) => path);
const countUses = (uses: readonly SymbolUse[], noun: string): string =>
  `${plural(uses.length, noun)} in ${plural(byPath(uses).size, 'file')}`;

function listUses(title: string, uses: readonly SymbolUse[], shown: ReadonlySet<SymbolUse>): string[] {
  if (uses.length === 0) return [];
  const rows = [...byPath(uses.filter((use) => shown.has(use)))].flatMap(([path, own]) => [
    paint('bold', path),
    ...new Set(
      own
        .sort((a, b) => a.line - b.line)
        .map((use) => `  ${use.line}: ${paint('dim', labelUse(use))}${use.text}`),
    ),
  ]);
  const cut = Array.from(
    byPath(uses.filter((use) => !shown.has(use))),
    ([path, own]) => `${path} (${own.length})`,
  );
  const named = [
    ...cut.slice(0, MAX_NAMED_FILES),
    ...(cut.length > MAX_NAMED_FILES ? [plural(cut.length - MAX_NAMED_FILES, 'more file')] : []),
  ];
  return ['', title, ...rows, ...(cut.length > 0 ? [`… and in ${named.join(', ')}`] : [])];
}

function describeSymbol(symbol: RelatedSymbol, limit: number): string[] {
  const list = (verb: string, relatives: RelatedSymbol['overrides']): string[] => [
    ...relatives
      .slice(0, limit)
      .map((own) => `  ${own.sure ? '' : 'possibly '}${verb} ${qualifiedName(own)}  ${own.path}:${own.line}`),
    ...(relatives.length > limit
      ? [`  … and ${relatives.length - limit} more: add --limit ${relatives.length}`]
      : []),
  ];
  const isMember = symbol.kind === 'method' || symbol.kind === 'property';
  return [
    `${paint('bold', qualifiedName(symbol))}  ${symbol.kind}  ${formatPlace(symbol)}`,
    ...(symbol.signature ? [`  ${clip(symbol.signature, 200)}`] : []),
    ...list(isMember ? 'overrides' : 'extends', symbol.overrides),
    ...list(isMember ? 'implemented by' : 'extended by', symbol.implementations),
  ];
}

function listStrings(strings: Refs['strings'], limit: number): string[] {
  if (strings.length === 0) return [];
  const shown = strings.slice(0, Math.ceil(limit / USES_PER_STRING));
  const cut = strings.length - shown.length;
  return [
    `${plural(strings.length, 'string')} that may name it:`,
    ...shown.map(({ path, line, text }) => `  ${path}:${line}: ${text}`),
    ...(cut > 0 ? [`  … and ${cut} more: add --limit ${strings.length * USES_PER_STRING}`] : []),
  ];
}

function describe(
  { symbols, references, strings, unread }: Refs,
  typed: string,
  { rev, limit }: Options,
): string[] {
  // A use that fits several of the symbols is listed once, at the end.
  const groups = groupBy(references, ({ sure, symbols: [first, second] }) =>
    sure || second === undefined ? first : -1,
  );
  const shown = new Set(selectUses(references, limit));
  const listPossible = (uses: readonly SymbolUse[], of: string): string[] =>
    listUses(`${countUses(uses, 'possible use')}${of}, which the code does not settle:`, uses, shown);
  const blocks = symbols.map((symbol, at) => {
    const sure = references.filter((use) => use.sure && use.symbols.includes(at));
    const possible = (groups.get(at) ?? []).filter((use) => !use.sure);
    const isMeant = references.some((use) => use.symbols.includes(at));
    return [
      ...describeSymbol(symbol, limit),
      ...(sure.length > 0 ? [] : [isMeant ? '  No sure use.' : '  No use was found.']),
      ...listUses(`${countUses(sure, 'use')}:`, sure, shown),
      ...listPossible(possible, ''),
    ];
  });
  const first = symbols[0] as RelatedSymbol;
  const ambiguity = `${typed} names ${symbols.length} symbols. For one of them: ${formatCommand('refs', addressSymbol(first, symbols), rev)}`;
  const cutNote = `${shown.size} of ${references.length} are shown. For all: ${formatCommand('refs', typed, rev)} --limit ${references.length}`;
  return [
    symbols.length > 1 ? [ambiguity] : [],
    ...blocks,
    listPossible(groups.get(-1) ?? [], ' of several of these').slice(1),
    listStrings(strings, limit),
    [...(shown.size < references.length ? [cutNote] : []), ...describeUnread(unread)],
  ]
    .filter(({ length }) => length > 0)
    .flatMap((lines, at) => (at === 0 ? lines : ['', ...lines]));
}

async function showRefs(typed: string, options: Options): Promise<void> {
  expectBriefWork();
  const repo = openRepository();
  const query = parseSymbol(repo, typed, currentFolder());
  // Git looks at the work tree while the rest of the code loads.
  const saved = options.rev === undefined ? readSavedFiles(repo) : undefined;
  const { findRefs } = await import('../../core/api/symbols.ts');
  const refs = await findRefs(repo, query, { rev: options.rev, saved });
  report(options, refs, () => describe(refs, typed, options));
}

export function define(command: Command): void {
  command
    .argument('<symbol>', 'add, Cart.add, src/cart.ts#add or src/cart.ts:42')
    .addOption(createRevOption())
    .option('--limit <n>', 'how many uses to print; JSON is never cut', positiveInteger, DEFAULT_REFS_LIMIT)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd refs Cart.add', 'ctxd refs src/cart.ts:42 --rev main'))
    .action(showRefs);
}
