import { type Blame, blameLines } from '../../base/git/blame.ts';
import { shortId } from '../../base/text/hash.ts';
import { clip, plain, plural } from '../../base/text/markdown.ts';
import { groupBy, sortedUnique } from '../../base/text/order.ts';
import type { Section } from '../../documents/budget.ts';
import { testsReaching } from '../../graph/reach.ts';
import type { Declaration, Relative } from '../../graph/references/types.ts';
import { isInTest } from '../../graph/references/users.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { withoutControls } from '../controls.ts';
import { isCall } from './calls.ts';
import { planOutline } from './file-page.ts';
import type { Inquiry } from './inquiry.ts';
import { type FoundSymbol, listSymbols } from './lookup.ts';
import { addressSymbol, formatCommand, formatPlace, identify } from './name.ts';
import { findSymbolNotes, type NoteMention } from './notes.ts';
import { buildNotesSection, type Page, pointTo, suggestBudget, sumCosts } from './page.ts';
import { type RelatedSymbol, relateSymbol } from './refs.ts';
import { buildNearestCommand, findReachingTests, type ReachingTest } from './tests.ts';
import { describeStrings, describeUses, labelUse, type NamingString, type SymbolUse } from './uses.ts';

const MAX_LINE = 400;
const MAX_COMMENT_LINES = 20;
const MAX_LISTED = 20;
const MAX_STRINGS = 3;
const MAX_TESTS = 5;
const MAX_COMMITS = 5;
/** A comment, a decorator or an attribute. */
const INTRODUCES = /^\s*(\/\/|\/\*|\*[ /]|\*$|#[ [!]|#$|@\w)/;

interface TracedSymbol extends RelatedSymbol {
  /** Its uses, but for imports. */
  callers: SymbolUse[];
  strings: NamingString[];
  /** What it calls outside itself, in the order of the first calls. */
  callees: (FoundSymbol & { sure: boolean })[];
  tests: ReachingTest[];
}

export interface SymbolDetails extends TracedSymbol {
  /** With the comment above it, if that is short. */
  source: { line: number; text: string }[];
  /** For a type. */
  members: FoundSymbol[];
  testCommand?: string;
  notes: NoteMention[];
  history: Blame;
}

export function readSource(
  { readLines }: Inquiry,
  { path, line, endLine }: Declaration,
): SymbolDetails['source'] {
  const lines = readLines([path]).get(path) ?? [];
  let first = line;
  while (INTRODUCES.test(lines[first - 2] ?? '')) first--;
  if (line - first > MAX_COMMENT_LINES) first = line;
  return lines.slice(first - 1, endLine).map((text, at) => ({ line: first + at, text }));
}

export async function findCallees(
  { codebase, references }: Inquiry,
  symbol: Declaration,
): Promise<SymbolDetails['callees']> {
  const isInside = ({ path, line }: Declaration): boolean =>
    path === symbol.path && symbol.line <= line && line <= symbol.endLine;
  const found = (await references.findReferencesFrom(symbol.path, symbol)).filter(isCall);
  // A call that fits several symbols, as any `.get()` does, tells a reader nothing.
  const calls = [...groupBy(found, ({ line, column }) => `${line}:${column}`).values()]
    .flatMap((meant) => (meant.length > 1 ? meant.filter(({ sure }) => sure) : meant))
    .filter(({ to }) => !isInside(to))
    .sort((a, b) => Number(b.sure) - Number(a.sure));
  const callees = new Map<string, SymbolDetails['callees'][number]>();
  for (const { to, sure } of calls) {
    if (callees.has(identify(to))) continue;
    const known = listSymbols(codebase, to.path).find((other) => identify(other) === identify(to));
    callees.set(identify(to), { ...to, signature: known?.signature, sure });
  }
  return [...callees.values()];
}

/** What uses a symbol, what it uses, and the tests that reach it. */
export async function traceSymbol(inquiry: Inquiry, symbol: FoundSymbol): Promise<TracedSymbol> {
  const { uses: found, strings } = await inquiry.findUses([symbol]);
  const users = sortedUnique(found.filter(({ sure }) => sure).map(({ path }) => path));
  const traced = await findReachingTests(inquiry, [symbol], found);
  const tests =
    traced.length > 0
      ? traced
      : testsReaching(inquiry.codebase, users.length > 0 ? users : [symbol.path]).map((path) => ({
          path,
          through: [],
          byImports: true,
        }));
  return {
    ...(await relateSymbol(inquiry, symbol)),
    callers: describeUses(inquiry, [symbol], found).filter(({ kind }) => kind !== 'import'),
    strings: describeStrings(inquiry, strings),
    callees: await findCallees(inquiry, symbol),
    tests,
  };
}

export async function detailSymbol(inquiry: Inquiry, symbol: FoundSymbol): Promise<SymbolDetails> {
  const { repo, codebase, changes, position } = inquiry;
  const change = changes.find(({ path }) => path === symbol.path);
  const source = readSource(inquiry, symbol);
  const span = { ...symbol, endLine: source.at(-1)?.line ?? symbol.line };
  // Git works on this meanwhile.
  const history =
    change?.status === 'added' ? undefined : blameLines(repo, span, change ? undefined : position.commit);
  const traced = await traceSymbol(inquiry, symbol);
  return {
    ...traced,
    source,
    members: listSymbols(codebase, symbol.path).filter(
      ({ parent, name }) => parent === symbol.name && name !== symbol.parent,
    ),
    testCommand: buildNearestCommand(
      codebase,
      traced.tests.map(({ path }) => path),
    ),
    notes: findSymbolNotes(inquiry, symbol),
    history: (await history) ?? { commits: [], uncommittedLines: span.endLine - span.line + 1 },
  };
}

export const numberLine = ({ line, text }: SymbolDetails['source'][number]): string =>
  `${line}\t${withoutControls(text.length > MAX_LINE ? `${text.slice(0, MAX_LINE)}…` : text)}`;

export const markPossible = (sure: boolean): string => (sure ? '' : ' (possible)');

const formatRelative = (relative: Relative): string =>
  `- ${qualifiedName(relative)} ${formatPlace(relative)}${markPossible(relative.sure)}`;

function formatTest({ path, through, byImports }: ReachingTest): string {
  if (byImports) return `- ${path} (by imports; no call was traced)`;
  return `- ${path}${through.length > 0 ? ` (through ${through.join(' → ')})` : ''}`;
}

function formatHistory({ commits, uncommittedLines, gap }: Blame): string[] {
  return [
    ...(uncommittedLines > 0 ? [`- Not committed: ${plural(uncommittedLines, 'line')}`] : []),
    ...(gap ? [`- Some lines are not traced: ${gap}.`] : []),
    ...commits.map(
      ({ id, date, subject, lines }) =>
        `- ${shortId(id)} ${date} ${plain(clip(subject, 100))} (${plural(lines, 'line')})`,
    ),
  ];
}

/** The source, and where that is long, a type's members before it. */
function planSource(
  { source, members, path }: SymbolDetails,
  show: string,
  rev: string | undefined,
  budget: number,
): Section[] {
  const lines = source.map(numberLine);
  const fits = sumCosts(lines) <= budget * 0.75;
  return [
    planOutline('Members', fits ? [] : members, budget * 0.4, formatCommand('show', path, rev)),
    {
      title: 'Source',
      lines,
      weight: fits ? Number.POSITIVE_INFINITY : members.length > 0 ? 2 : 8,
      more: (cut) => `… and ${plural(cut, 'more line')}: ${show} --budget ${suggestBudget(lines)}`,
    },
  ];
}

/** `budget` is about what the page will get. */
export function planSymbolPage(details: SymbolDetails, { codebase, rev }: Inquiry, budget: number): Page {
  const { kind, doc, source, line, callers, callees, tests, testCommand, implementations, overrides } =
    details;
  const address = addressSymbol(details, listSymbols(codebase, details.path));
  const [show, refs] = [formatCommand('show', address, rev), formatCommand('refs', address, rev)];
  const inJson = pointTo(`${show} --json`);
  // The tests have their own section, and would crowd out the rest.
  const outsideTests = callers.filter((use) => !isInTest(codebase, use));
  const inTests = callers.filter((use) => isInTest(codebase, use));
  const sureInTests = inTests.filter(({ sure }) => sure).length;
  const listUses = (title: string, isSure: boolean, weight: number): Section => {
    const uses = (outsideTests.length > 0 ? outsideTests : callers).filter(({ sure }) => sure === isSure);
    const lines = uses.map((use) => `- ${use.path}:${use.line} ${labelUse(use)}${use.text}`);
    return { title: `${title} (${lines.length})`, lines, weight, limit: MAX_LISTED, more: pointTo(refs) };
  };
  const summary = [
    `${kind} at ${formatPlace(details)}${rev === undefined ? '' : ` in ${rev}`}.`,
    callers.length === 0 && 'No use of it was found.',
    outsideTests.length > 0 &&
      inTests.length > 0 &&
      `More uses are in tests (${sureInTests} sure, ${inTests.length - sureInTests} possible): ${refs}`,
  ];
  return {
    title: qualifiedName(details),
    intro: [summary.filter(Boolean).join(' '), ...(doc && source[0]?.line === line ? [doc] : [])],
    sections: [
      ...planSource(details, show, rev, budget),
      listUses('Callers', true, 2),
      listUses('Possible callers', false, 1),
      {
        title: 'Strings that may name it',
        lines: details.strings.map(({ path, line, text }) => `- ${path}:${line} ${text}`),
        limit: MAX_STRINGS,
        more: pointTo(refs),
      },
      {
        title: 'Extends or implements',
        lines: overrides.map(formatRelative),
        limit: MAX_LISTED,
        more: pointTo(refs),
      },
      {
        title: 'Implemented by',
        lines: implementations.map(formatRelative),
        limit: MAX_LISTED,
        more: pointTo(refs),
      },
      {
        title: 'Callees',
        lines: callees.map(
          (callee) =>
            `- ${qualifiedName(callee)} ${callee.path}:${callee.line}${callee.sure ? ` ${clip(callee.signature ?? '', 120)}`.trimEnd() : markPossible(false)}`,
        ),
        limit: Math.min(MAX_LISTED, callees.filter(({ sure }) => sure).length + 3),
        more: inJson,
      },
      {
        title: 'Tests that reach it',
        lead: testCommand && `Run: ${testCommand}`,
        lines: tests.map(formatTest),
        weight: 2,
        limit: MAX_TESTS,
        more: inJson,
      },
      buildNotesSection(details.notes, show),
      {
        title: 'Commits that shaped it',
        lines: formatHistory(details.history),
        limit: MAX_COMMITS,
        more: inJson,
      },
    ],
  };
}
