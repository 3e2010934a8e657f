// `find --source`: the best symbols' code and the calls between them, within a budget.
import type { Repository } from '../../base/git/repository.ts';
import { clip, plural } from '../../base/text/markdown.ts';
import { redactCode } from '../../base/text/secrets.ts';
import { countTokens } from '../../base/text/tokens.ts';
import { lineCost } from '../../documents/budget.ts';
import type { TreeRequest } from '../../knowledge/tree-state.ts';
import { type Inquiry, inquire } from '../symbols/inquiry.ts';
import { formatCommand, formatPlace } from '../symbols/name.ts';
import { sumCosts } from '../symbols/page.ts';
import { findCallees, markPossible, readSource } from '../symbols/symbol-page.ts';
import { describeUnread } from '../symbols/unread.ts';
import { cutExcerpt, renderExcerpt, type SourceLine } from './excerpt.ts';
import { describeDoubt, formatSymbols, NO_MATCH } from './format.ts';
import type { LineScorer } from './lines.ts';
import type { RankedSymbol, Ranking } from './rank.ts';

/** The most of the budget that the list of files may take, and that of calls. */
const LIST_SHARE = 0.2;
const CALLS_SHARE = 0.1;
/** The most of the remaining room that a symbol may take while others wait: to be whole, or else cut. */
const WHOLE_SHARE = 0.85;
const CUT_SHARE = 0.5;
/** With fewer tokens, a cut symbol is little more than its signature. */
const SMALLEST_EXCERPT = 150;

type Place = Pick<RankedSymbol, 'path' | 'name' | 'line'>;

export interface Excerpt extends RankedSymbol {
  /** With the comment above it. Where it is cut, those around the best matches. */
  lines: SourceLine[];
  /** How many lines were left out. */
  cut: number;
}

export interface SymbolCall {
  from: Place;
  to: Place;
  sure: boolean;
}

export interface SourceAnswer {
  source: Excerpt[];
  /** Between the ranked symbols. */
  calls: SymbolCall[];
  text: string;
  tokens: number;
}

interface SourceOptions {
  budget: number;
  scoreLines: LineScorer;
  /** As it was typed. */
  rev?: string;
}

const toPlace = ({ path, name, line }: Place): Place => ({ path, name, line });

async function listCalls(inquiry: Inquiry, symbols: readonly RankedSymbol[]): Promise<SymbolCall[]> {
  const calls: SymbolCall[] = [];
  // A type's calls are those of its methods, which are ranked by themselves.
  for (const from of symbols.filter(({ kind }) => kind === 'function' || kind === 'method')) {
    for (const { path, line, sure } of await findCallees(inquiry, from)) {
      const to = symbols.find((other) => other.path === path && other.line === line);
      if (to) calls.push({ from: toPlace(from), to: toPlace(to), sure });
    }
  }
  return calls;
}

function formatCall({ from, to, sure }: SymbolCall, symbols: readonly RankedSymbol[]): string {
  const spell = ({ path, name, line }: Place): string =>
    symbols.filter((other) => other.name === name).length > 1 ? `${name} (${path}:${line})` : name;
  return `- ${spell(from)} calls ${spell(to)}${markPossible(sure)}`;
}

/** The first of the lines that fit under the title, and how many more there are. */
function fitList(title: string, lines: readonly string[], room: number): string[] {
  const render = (count: number): string[] => [
    `## ${title}`,
    ...lines.slice(0, count),
    ...(count < lines.length ? [`… and ${lines.length - count} more: add --json`] : []),
    '',
  ];
  let count = 0;
  while (count < lines.length && sumCosts(render(count + 1)) <= room) count++;
  return count > 0 ? render(count) : [];
}

function renderSymbol(excerpt: Excerpt, rev: string | undefined): string[] {
  const { path, name, line, lines, cut } = excerpt;
  const rest = formatCommand('show', name === path ? path : `${path}:${line}`, rev);
  return [
    `## ${name === path ? '' : `${name} `}${formatPlace(excerpt)}`,
    ...renderExcerpt(lines),
    ...(cut > 0 ? [`… and ${plural(cut, 'more line')}: ${rest}`] : []),
    '',
  ];
}

/** A best file in which no symbol matches, such as a page of docs, stands for itself. */
function listSubjects(inquiry: Inquiry, { results: [best], symbols }: Ranking): RankedSymbol[] {
  if (!best || symbols.some(({ path }) => path === best.path)) return symbols;
  const { path } = best;
  const lines = inquiry.readLines([path]).get(path) ?? [];
  if (lines.some((text) => text.includes('\0'))) return symbols;
  return [
    { path, name: path, kind: 'module', line: 1, endLine: lines.findLastIndex(Boolean) + 1 },
    ...symbols,
  ];
}

function cutExcerpts(
  inquiry: Inquiry,
  subjects: readonly RankedSymbol[],
  { budget, scoreLines, rev }: SourceOptions,
): Excerpt[] {
  inquiry.readLines(subjects.map(({ path }) => path));
  const excerpts: Excerpt[] = [];
  let room = budget;
  for (const [at, symbol] of subjects.entries()) {
    const shown = new Set(
      excerpts.flatMap(({ path, lines }) => (path === symbol.path ? lines.map(({ line }) => line) : [])),
    );
    // A class and its method may both be ranked, and a line is shown once.
    const whole = readSource(inquiry, symbol)
      .filter(({ line }) => !shown.has(line))
      .map(({ line, text }) => ({ line, text: redactCode(text) }));
    const frame = sumCosts(renderSymbol({ ...symbol, lines: [], cut: whole.length }, rev));
    const size = frame + sumCosts(renderExcerpt(whole));
    const fair = size <= room * WHOLE_SHARE ? size : Math.max(room * CUT_SHARE, 2 * SMALLEST_EXCERPT);
    const share = at === subjects.length - 1 ? room : fair;
    const allowance = Math.min(room, share) - frame;
    const lines = cutExcerpt(whole, symbol.line, allowance, scoreLines);
    const excerpt = { ...symbol, lines, cut: whole.length - lines.length };
    const cost = sumCosts(renderSymbol(excerpt, rev));
    const isStub = excerpt.cut > 0 && allowance < SMALLEST_EXCERPT && excerpts.length > 0;
    if (lines.length === 0 || isStub || cost > room) continue;
    excerpts.push(excerpt);
    room -= cost;
  }
  return excerpts;
}

async function gather(inquiry: Inquiry, answer: Ranking, options: SourceOptions): Promise<SourceAnswer> {
  const { results, symbols, unread = [] } = answer;
  const { budget, rev } = options;
  const calls = await listCalls(inquiry, symbols);
  const remarks = clip([...describeDoubt(answer), ...describeUnread(unread)].join('\n'), budget);
  const lead = [
    ...(remarks ? [remarks, ''] : []),
    ...fitList(
      'Files',
      results.map(
        ({ path, symbols }) => `- ${path}${symbols.length > 0 ? `: ${formatSymbols(symbols)}` : ''}`,
      ),
      budget * LIST_SHARE,
    ),
    ...fitList(
      'Calls',
      calls.map((call) => formatCall(call, symbols)),
      budget * CALLS_SHARE,
    ),
  ];
  const room = budget - lineCost(lead.join('\n'));
  const source = cutExcerpts(inquiry, listSubjects(inquiry, answer), { ...options, budget: room });
  const text = [...lead, ...source.flatMap((excerpt) => renderSymbol(excerpt, rev))].join('\n').trim();
  return { source, calls, text, tokens: countTokens(text) };
}

/** `indexed` names the files that were ranked, so that their lines are the ones shown. */
export async function gatherSource(
  repo: Repository,
  indexed: TreeRequest,
  answer: Ranking,
  options: SourceOptions,
): Promise<SourceAnswer> {
  if (answer.results.length === 0)
    return { source: [], calls: [], text: NO_MATCH, tokens: countTokens(NO_MATCH) };
  return inquire(repo, indexed, (inquiry) => gather(inquiry, answer, options));
}
