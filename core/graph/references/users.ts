// Whose code holds a use: a symbol's or a test's. The files' facts say so, and nothing is parsed.
import type { Codebase } from '../types.ts';
import type { Declaration, Site } from './types.ts';

type Place = Pick<Site, 'path' | 'line'>;

/** The innermost symbol around a use. A nested function runs when the symbol around it does. */
export function findUser({ files }: Codebase, { path, line }: Place): Declaration | undefined {
  const user = files
    .get(path)
    ?.facts?.symbols.filter((symbol) => symbol.line <= line && line <= symbol.endLine)
    .sort((a, b) => a.line - b.line)
    .at(-1);
  if (!user) return undefined;
  return {
    path,
    name: user.name,
    parent: user.parent,
    kind: user.kind,
    line: user.line,
    endLine: user.endLine,
  };
}

/**
 * In a file that holds its own tests, those are what lies outside all of its symbols. `isTestFile` chooses the files
 * that count; without it, the tests' support code does too.
 */
export function isInTest(codebase: Codebase, use: Place, isTestFile?: (path: string) => boolean): boolean {
  if (isTestFile && !isTestFile(use.path)) return false;
  const file = codebase.files.get(use.path);
  if (file?.role === 'test') return true;
  return file?.facts?.inlineTests ? !findUser(codebase, use) : isTestFile !== undefined;
}
