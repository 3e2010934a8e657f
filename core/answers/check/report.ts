import type { Unread } from '../../base/git/saved.ts';
import type { Analysis } from '../../changes/analysis.ts';
import { type FileDelta, isComparable, isRenamed, type SymbolChange } from '../../changes/change.ts';
import { canBreak, type Finding } from '../../changes/findings/finding.ts';
import { signatureDifference } from '../../changes/signature.ts';
import type { TestAdvice } from '../../changes/tests/advice.ts';
import { isCode } from '../../source/modules/roles.ts';
import { findLanguage } from '../../syntax/languages/index.ts';

export interface ListedChange {
  path: string;
  /** Absent for a change to the file as a whole. */
  symbol?: string;
  change: SymbolChange['kind'] | 'edited' | 'formatted';
  line?: number;
  /** The name or the path that it had. */
  from?: string;
  /** How a signature differs, as Markdown. */
  detail?: string;
}

export interface CheckReport {
  /** There is no error. */
  ok: boolean;
  /** The commit that was compared with. */
  base: string;
  /** The ref of which that is the merge base. */
  baseRef?: string;
  changes: ListedChange[];
  findings: Finding[];
  tests: TestAdvice;
  /** The changed files that could not be judged. */
  unread: string[];
  /** What was not judged and why, for each of those and for signatures whose types changed. */
  unjudged: { path: string; symbol?: string; reason: string }[];
}

function listSymbol({ kind, name, file, before, after, oldName, origin }: SymbolChange): ListedChange {
  const detail =
    kind === 'signature' && before && after
      ? signatureDifference(before.signature, after.signature, after.name)
      : undefined;
  return {
    path: file.path,
    symbol: name,
    change: kind,
    line: after?.line,
    from: oldName ?? origin?.path,
    detail,
  };
}

function listFile(delta: FileDelta, symbols: readonly SymbolChange[]): ListedChange[] {
  const { path, before, after, cosmetic } = delta;
  if (isRenamed(delta)) return [{ path, change: 'renamed', from: before?.path }];
  if (!before || !after) return [{ path, change: after ? 'added' : 'removed' }];
  return symbols.length > 0 ? [] : [{ path, change: cosmetic ? 'formatted' : 'edited' }];
}

/** File by file, the most important first. */
export function listChanges({ notable, files, filesByPath, symbolsByFile }: Analysis): ListedChange[] {
  return [...new Set([...notable, ...files, ...filesByPath.values()])].flatMap((delta) => {
    const symbols = symbolsByFile.get(delta) ?? [];
    return [...listFile(delta, symbols), ...symbols.map(listSymbol)];
  });
}

function explainUnread({ before, after, path }: FileDelta): string {
  const problem = after?.facts?.problem ?? before?.facts?.problem;
  if (problem) return `${after?.facts?.problem ? '' : 'at the base '}${problem.reason}`;
  return findLanguage(path) ? 'was not compared' : 'is in a language that ctxd does not read';
}

export function listUnjudged(
  { files, symbols }: Analysis,
  unread: readonly Unread[],
): CheckReport['unjudged'] {
  const told = new Set(unread.map(({ path }) => path));
  const code = files.filter(
    ({ path, role }) => isCode(path) && canBreak({ role }) && role !== 'docs' && !told.has(path),
  );
  const retyped = symbols.filter(
    ({ kind, compatible, implied, isPublic, file }) =>
      kind === 'signature' && !compatible && !implied && isPublic && file.role === 'source',
  );
  return [
    ...unread.map(({ path, reason }) => ({ path, reason })),
    ...code
      .filter((delta) => !isComparable(delta))
      .map((delta) => ({ path: delta.path, reason: explainUnread(delta) })),
    ...retyped.map(({ file, name }) => ({
      path: file.path,
      symbol: name,
      reason: 'has a new signature, whose types were not checked',
    })),
  ];
}
