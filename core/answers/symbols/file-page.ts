import { clip, plural } from '../../base/text/markdown.ts';
import { ranked } from '../../base/text/order.ts';
import { selectTests } from '../../changes/tests.ts';
import { lazily } from '../../documents/budget.ts';
import { listed } from '../../documents/phrases.ts';
import { filesReaching, isUse } from '../../graph/reach.ts';
import type { TreeState } from '../../knowledge/tree-state.ts';
import { type FoundSymbol, listSymbols } from './lookup.ts';
import { formatCommand, qualifyName } from './name.ts';
import { findFileNotes, type NoteMention } from './notes.ts';
import { buildNotesSection, type Page, pointTo } from './page.ts';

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
  /** The files that use it, tests aside, each with the symbols that it takes. */
  users: { path: string; symbols: readonly string[] }[];
  /** Nearest first. */
  tests: string[];
  testCommand?: string;
  notes: NoteMention[];
}

export function outlineFile(state: TreeState, path: string): FileOutline {
  const { codebase, changes } = state;
  const facts = codebase.files.get(path)?.facts;
  const users = codebase.getDependents(path).filter((user) => isUse(user) && user.role !== 'test');
  return {
    path,
    lines: facts?.lines,
    doc: facts?.doc,
    change: changes.find((change) => change.path === path)?.status,
    problem: facts ? facts.problem?.reason : 'ctxd does not parse it',
    symbols: listSymbols(codebase, path).sort((a, b) => a.line - b.line),
    users: ranked(
      users,
      ({ role, symbols }) => (role === 'source' ? 1000 : 0) + symbols.length,
      (user) => user.path,
    ).map(({ path: user, symbols }) => ({ path: user, symbols })),
    ...selectTests(codebase, [path], [...filesReaching(codebase, [path])]),
    notes: findFileNotes(state, path),
  };
}

/** A member is indented under its type. */
export function formatOutlineLine(symbol: FoundSymbol, isNested: boolean): string {
  const { line, endLine, name, signature = '' } = symbol;
  const text = signature.includes(name) ? signature : qualifyName(symbol);
  return `${isNested ? '  ' : ''}- ${line}${endLine > line ? `-${endLine}` : ''} ${clip(text, MAX_SIGNATURE)}`;
}

/** For a section that was cut: a name and its line cost a fraction of a signature. */
export const nameTheRest =
  (symbols: readonly FoundSymbol[], command: string) =>
  (cut: number): string => {
    const names = symbols.slice(-cut, symbols.length - cut + 13).map(({ name, line }) => `${name} ${line}`);
    return `… and ${cut} more (${listed(names, 12)}): ${command} --budget 50000`;
  };

export function planFilePage(outline: FileOutline, rev: string | undefined): Page {
  const { path, lines, doc, change, problem, symbols, users, tests, testCommand, notes } = outline;
  const [show, impact] = [formatCommand('show', path, rev), formatCommand('impact', path, rev)];
  const summary = [
    lines === undefined ? '' : `${plural(lines, 'line')}${rev === undefined ? '' : ` in ${rev}`}.`,
    change && `It is ${change === 'added' ? 'new' : 'edited'}, and not committed.`,
    problem && `The outline is ${symbols.length > 0 ? 'partial' : 'missing'}: ${problem}.`,
    doc,
  ];
  const isNested = ({ parent, line }: FoundSymbol): boolean =>
    symbols.some((other) => other.name === parent && other.line <= line && line <= other.endLine);
  return {
    title: `File: ${path}`,
    intro: [summary.filter(Boolean).join(' ')],
    sections: [
      {
        title: 'Outline',
        lines: lazily(symbols, (symbol) => formatOutlineLine(symbol, isNested(symbol))),
        weight: 4,
        more: nameTheRest(symbols, show),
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
