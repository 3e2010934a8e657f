// The names that show what a file does, beyond what its path says.
import { memoize } from '../../base/memo.ts';
import { countEach, ranked, step } from '../../base/text/order.ts';
import { baseName, stemName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { isHiddenName } from '../../graph/rank/hidden.ts';
import { listMembers } from '../../graph/rank/members.ts';
import { type RankedFile, type RankedSymbol, rankByUse } from '../../graph/rank/usage.ts';
import { isRunnable } from '../../graph/reach.ts';
import type { ModuleView } from '../../graph/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { isTellingName } from '../novelty.ts';

/** What a type of any kind may call its one job. */
const STOCK_VERB = /^(call|perform|handle|run|execute(Core)?|invoke|init|setup|dispose|close|set)(Async)?$/i;
const MIN_METHOD_LINES = 4;
const MIN_HELPED = 4;

export const countLines = ({ line, endLine }: CodeSymbol): number => endLine - line + 1;

/** An empty function such as `noop`, which many files may use and none is about. */
export const isTrivial = ({ symbol: { name } }: RankedSymbol): boolean =>
  /^(noop|no_op|identity|nop)$/i.test(name);

const isPassive = ({ symbol: { kind, name } }: RankedSymbol): boolean =>
  /^(constant|variable|type)$/.test(kind) || /(Error|Exception)$/.test(name);

/** Small helpers are the most used, so size counts again. Errors and values come after what does the work. */
const weigh = (own: RankedSymbol): number =>
  own.score + 1.5 * step(countLines(own.symbol) >> 3) - (isPassive(own) ? 4 : 0);

/** The most used first, and the longest where a language does not show that. */
function listMethods(owner: RankedSymbol): string[] {
  const members = new Set(listMembers(owner));
  const working = (owner.file.facts?.symbols ?? []).filter(
    (own) =>
      own.parent === owner.symbol.name &&
      members.has(own.name) &&
      /^(method|function|macro)$/.test(own.kind) &&
      countLines(own) >= MIN_METHOD_LINES,
  );
  const weighMethod = (own: CodeSymbol): number => owner.scoreUse(own.name) + step(countLines(own) >> 3);
  return working
    .sort((a, b) => weighMethod(b) - weighMethod(a))
    .map(({ name }) => name)
    .filter((name) => !STOCK_VERB.test(name));
}

/** Its weightiest exports. With `withMethods`, a type that the file is named after is told by its methods. */
export function listHighlights({ file: { path }, symbols }: RankedFile, withMethods: boolean): string[] {
  const offered = symbols.filter(({ symbol }) => symbol.exported);
  const declared = new Set(symbols.map(({ symbol }) => symbol.name));
  const candidates = (
    offered.length > 0 ? offered : symbols.filter(({ symbol }) => symbol.kind === 'function')
  ).filter(
    (own) =>
      !isTrivial(own) &&
      !declared.has(/^New(.+)/.exec(own.symbol.name)?.[1] ?? '') &&
      !own.symbol.name.endsWith('Props') &&
      (own.symbol.kind !== 'variable' || /.[A-Z_]/.test(own.symbol.name)),
  );
  const stem = stemWords(stemName(path)).join('');
  // `Shop` in `shop/app.py` is news, though its path has the word.
  const isNews = (name: string): boolean =>
    isTellingName(name, stemWords(name).join('').includes(stem) ? path : baseName(path));
  const [lead, ...others] = ranked(candidates, weigh, ({ symbol }) => symbol.name);
  const isNamesake = !!lead && !isNews(lead.symbol.name);
  // The file's name has said the most, and its lesser symbols would misdescribe it.
  if (!lead || (isNamesake && !withMethods)) return [];
  const names = [lead, ...others.filter((own) => !isNamesake || !isPassive(own))].flatMap((own) =>
    isNews(own.symbol.name) ? own.symbol.name : withMethods ? listMethods(own) : [],
  );
  return [...new Set(names)].filter((name) => /[a-z]/.test(name) && !isHiddenName(name) && isNews(name));
}

/** The names that other files take from it, the most used first; of a type that it is named after, the members. */
export const listShared = ({ file, symbols }: RankedFile): string[] =>
  ranked(
    symbols.filter((own) => own.scoreUse(own.symbol.name) > 0 && !isTrivial(own)),
    ({ scoreUse, symbol }) => scoreUse(symbol.name),
    ({ symbol }) => symbol.name,
  ).flatMap((own) => (own.symbol.name === stemName(file.path) ? listMembers(own) : own.symbol.name));

/** In a module of tests, the files that several tests import, the most used first. */
export const listTestHelpers = memoize((view: ModuleView): RankedFile[] => {
  const counts = countEach(view.dependents.flatMap(({ role, target }) => (role === 'test' ? target : [])));
  const count = ({ file }: RankedFile): number => counts.get(file.path) ?? 0;
  return ranked(
    rankByUse(view).filter(
      (own) =>
        own.file.role === 'test' &&
        !isRunnable(own.file.path) &&
        !own.file.path.endsWith('.d.ts') &&
        count(own) >= MIN_HELPED,
    ),
    (own) => step(count(own)),
    ({ file }) => file.path,
  );
});
