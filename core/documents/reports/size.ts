import { code, plural, pointer } from '../../base/text/markdown.ts';
import type { RepoFile } from '../../graph/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { type Finding, fileSymbols, isMaintained, lineSpan } from './finding.ts';

const MAX_FILE_LINES = 1000;
const MAX_FUNCTION_LINES = 150;

export function oversizedFiles(file: RepoFile): Finding[] {
  const { path, facts } = file;
  if (!isMaintained(file) || !facts || facts.lines <= MAX_FILE_LINES) return [];
  if (file.language?.unread === 'source') {
    const text = `- ${pointer(path)}: ${facts.lines} lines.`;
    return [{ score: facts.lines, key: path, render: () => ({ text, cites: [path] }) }];
  }
  // Rust's tests follow the code in its own file, and have no symbols.
  const lines = facts.inlineTests
    ? facts.symbols.reduce((last, { endLine }) => Math.max(last, endLine), 0)
    : facts.lines;
  if (lines <= MAX_FILE_LINES) return [];
  const functions = facts.symbols.filter(({ body }) => body).length;
  // A long table or list of types is as simple as a short one.
  if (functions === 0) return [];
  const text = `- ${pointer(path)}: ${lines} lines${facts.inlineTests ? ' without the tests at its end' : ''}, ${plural(functions, 'function')}.`;
  return [{ score: lines, key: path, render: () => ({ text, cites: [path] }) }];
}

/** Most languages never spell the word "constructor". */
const labelSymbol = (symbol: CodeSymbol): string =>
  symbol.name === 'constructor' && symbol.parent
    ? `The constructor of ${code(symbol.parent)}`
    : code(qualifiedName(symbol));

export function oversizedFunctions(file: RepoFile): Finding[] {
  const { path, facts } = file;
  if (!isMaintained(file) || !facts || facts.lines <= MAX_FUNCTION_LINES) return [];
  const preface = file.language?.preface ?? 'docstring';
  return fileSymbols(file)
    .filter((symbol) => symbol.body && lineSpan(symbol) > MAX_FUNCTION_LINES)
    .map((symbol) => ({
      score: lineSpan(symbol),
      key: `${path}\0${symbol.line}`,
      render: () => ({
        text: `- ${labelSymbol(symbol)} ${pointer(path, symbol.line, symbol.endLine)}: ${lineSpan(symbol)} lines${symbol.prefaceLines ? ` without its ${preface}` : ''}.`,
        cites: [path],
      }),
    }));
}
