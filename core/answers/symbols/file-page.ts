import { countLines } from '../../base/text/decode.ts';
import { clip, plain, plural } from '../../base/text/markdown.ts';
import { readBlocks } from '../../base/text/markdown-blocks.ts';
import { groupBy, ranked } from '../../base/text/order.ts';
import { selectTests } from '../../changes/tests/nearest.ts';
import { lazily, type Section } from '../../documents/budget.ts';
import { listed } from '../../documents/phrases.ts';
import { filesReaching, isUse } from '../../graph/reach.ts';
import type { Codebase } from '../../graph/types.ts';
import type { TreeState } from '../../knowledge/tree-state.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { type FoundSymbol, listSymbols } from './lookup.ts';
import { formatCommand } from './name.ts';
import { findFileNotes, type NoteMention } from './notes.ts';
import { buildNotesSection, type Page, pointTo, suggestBudget, sumCosts } from './page.ts';

const MAX_SIGNATURE = 160;
const MAX_USERS = 20;
const MAX_TESTS = 5;

export interface FileOutline {
  path: string;
  lines?: number;
  doc?: string;
  /** How it differs from HEAD. */
  change?: string;
  /** Why the outline is missing or partial. */
  problem?: string;
  symbols: FoundSymbol[];
  /** For Markdown. */
  headings: { line: number; level: number; text: string }[];
  /** The files that use it, tests aside, each with the symbols that it takes. */
  users: { path: string; symbols: readonly string[] }[];
  /** Nearest first. */
  tests: string[];
  testCommand?: string;
  notes: NoteMention[];
}

export const listSymbolsByLine = (codebase: Codebase, path: string): FoundSymbol[] =>
  listSymbols(codebase, path).sort((a, b) => a.line - b.line);

/** The files that use a file, and the tests that reach it. */
export function traceFile(
  codebase: Codebase,
  path: string,
): Pick<FileOutline, 'users' | 'tests' | 'testCommand'> {
  const users = codebase.getDependents(path).filter((user) => isUse(user) && user.role !== 'test');
  return {
    users: ranked(
      users,
      ({ role, symbols }) => (role === 'source' ? 1000 : 0) + symbols.length,
      (user) => user.path,
    ).map(({ path: user, symbols }) => ({ path: user, symbols })),
    ...selectTests(codebase, [path], [...filesReaching(codebase, [path])]),
  };
}

export function outlineFile(state: TreeState, path: string): FileOutline {
  const { codebase, changes } = state;
  const facts = codebase.files.get(path)?.facts;
  const markdown = /\.mdx?$/i.test(path) ? state.readTexts([path]).get(path) : undefined;
  return {
    path,
    lines: markdown === undefined ? facts?.lines : countLines(markdown),
    doc: facts?.doc,
    change: changes.find((change) => change.path === path)?.status,
    problem:
      facts || markdown !== undefined ? facts?.problem?.reason : 'ctxd does not parse this kind of file',
    headings: readBlocks(markdown ?? '').flatMap((block) =>
      block.type === 'heading' ? { line: block.line, level: block.level, text: block.text } : [],
    ),
    symbols: listSymbolsByLine(codebase, path),
    ...traceFile(codebase, path),
    notes: findFileNotes(state, path),
  };
}

/** Signatures where they fit in `room` tokens, and else only names. A member is indented under its type. */
export function planOutline(
  title: string,
  symbols: readonly FoundSymbol[],
  room: number,
  show: string,
): Section {
  const types = groupBy(symbols, ({ name }) => name);
  const format = (symbol: FoundSymbol, signature = ''): string => {
    const { line, endLine, name, parent = '' } = symbol;
    const isNested = types
      .get(parent)
      ?.some((type) => type !== symbol && type.line <= line && line <= type.endLine);
    const text = signature.includes(name)
      ? clip(signature, MAX_SIGNATURE)
      : isNested
        ? name
        : qualifiedName(symbol);
    return `${isNested ? '  ' : ''}- ${line}${endLine > line ? `-${endLine}` : ''} ${text}`;
  };
  const full = symbols.map((symbol) => format(symbol, symbol.signature));
  const command = `${show} --budget ${suggestBudget(full)}`;
  if (sumCosts(full) <= room)
    return { title, lines: full, weight: Number.POSITIVE_INFINITY, more: pointTo(command) };
  return { title, lead: `With signatures: ${command}`, lines: lazily(symbols, format), weight: 5 };
}

export function planFilePage(outline: FileOutline, rev: string | undefined, budget: number): Page {
  const { path, lines, doc, change, problem, symbols, users, tests, testCommand, notes } = outline;
  const [show, impact] = [formatCommand('show', path, rev), formatCommand('impact', path, rev)];
  const summary = [
    lines === undefined ? '' : `${plural(lines, 'line')}${rev === undefined ? '' : ` in ${rev}`}.`,
    change && `It is ${change === 'added' ? 'new' : 'edited'}, and not committed.`,
    problem && `The outline is ${symbols.length > 0 ? 'partial' : 'missing'}: ${problem}.`,
    doc,
  ];
  return {
    title: `File: ${path}`,
    intro: [summary.filter(Boolean).join(' ')],
    sections: [
      planOutline('Outline', symbols, budget * 0.7, show),
      {
        title: 'Headings',
        lines: outline.headings.map(
          ({ line, level, text }) => `${'  '.repeat(level - 1)}- ${line} ${plain(text)}`,
        ),
        weight: 5,
        more: pointTo(`${show} --json`),
      },
      {
        title: `Used by (${users.length})`,
        lines: users.map(
          (user) => `- ${user.path}${user.symbols.length > 0 ? `: ${listed(user.symbols, 6)}` : ''}`,
        ),
        limit: MAX_USERS,
        more: pointTo(`${impact} --limit ${users.length}`),
      },
      {
        title: `Tests (${tests.length})`,
        lead: testCommand && `Run the nearest: ${testCommand}`,
        lines: tests.map((test) => `- ${test}`),
        limit: MAX_TESTS,
        more: pointTo(`${impact} --limit ${tests.length}`),
      },
      buildNotesSection(notes, show),
    ],
  };
}
