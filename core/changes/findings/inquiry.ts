// What the judges of uses, calls and implementations share.
import { perPath } from '../../base/memo.ts';
import { code } from '../../base/text/markdown.ts';
import type { References, Site, Target } from '../../graph/references/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { toleratesFailure } from '../../syntax/languages/supplied.ts';
import type { Analysis } from '../analysis.ts';
import type { BaseTree } from '../base-tree.ts';
import type { SymbolChange } from '../change.ts';
import { readTexts } from '../texts.ts';
import { canBreak, type Finding } from './finding.ts';
import { findOldPath } from './former-links.ts';

export interface Inquiry {
  analysis: Analysis;
  base: BaseTree;
  references: References;
}

/** A use of a changed symbol at the base. */
export type FormerUse = Pick<Site, 'path' | 'line' | 'call'> & { in?: string; sure: boolean };

const LINES_ABOVE = 2;

export const findOldTarget = ({ origin, file }: SymbolChange, symbol: CodeSymbol): Target => ({
  ...symbol,
  path: (origin ?? file).before?.path ?? file.path,
});

/** Every declaration in a file that has the symbol's name and parent. */
export const listOverloads = (
  symbols: readonly CodeSymbol[] | undefined,
  { name, parent }: CodeSymbol,
): CodeSymbol[] => symbols?.filter((other) => other.name === name && other.parent === parent) ?? [];

export function recallUses({ base }: Inquiry, targets: readonly Target[]): Promise<FormerUse[]> {
  return base.recall(`uses ${targets.map(({ path, name, line }) => [path, name, line])}`, async () => {
    const found = await (await base.openReferences()).findReferences(targets);
    return found.map(({ path, line, call, sure, in: around }) => ({
      path,
      line,
      call,
      sure,
      in: around?.name,
    }));
  });
}

/** Those of the former uses that may be this one. In a file that changed, lines have moved. */
export function matchFormerUses(
  { analysis }: Inquiry,
  site: Site,
  former: readonly FormerUse[],
): FormerUse[] {
  const oldPath = findOldPath(analysis, site.path);
  const isEdited = analysis.filesByPath.has(site.path);
  return former.filter(
    (use) => use.path === oldPath && (isEdited ? use.in === site.in?.name : use.line === site.line),
  );
}

/** The lines of these files as they are now, all read at once. */
export function readLines(
  { analysis: { repo, codebase } }: Inquiry,
  paths: readonly string[],
): (path: string) => string[] {
  const getBlob = (path: string): string | undefined => codebase.files.get(path)?.blob;
  const texts = readTexts(repo, paths.map(getBlob));
  return perPath((path) => texts.get(getBlob(path) ?? '')?.split(/\r\n?|\n/) ?? []);
}

export const isExcused = (lines: readonly string[], line: number): boolean =>
  toleratesFailure(lines.slice(Math.max(line - 1 - LINES_ABOVE, 0), line).join('\n'));

export function isJudged({ analysis }: Inquiry, { path }: Pick<Site, 'path'>): boolean {
  const file = analysis.codebase.files.get(path);
  return file !== undefined && canBreak(file);
}

export function createFinding(
  findingCode: Finding['code'],
  { file, name }: SymbolChange,
  { path, line }: Pick<Site, 'path' | 'line'>,
  message: string,
  isSure: boolean,
): Finding {
  const severity = isSure ? 'error' : 'warning';
  return { code: findingCode, severity, file: path, line, message, cause: { path: file.path, symbol: name } };
}

/** What became of a symbol, as the rest of a sentence that starts with its old name. */
export function describeFate({ kind, name, file, origin }: SymbolChange): string {
  if (kind === 'renamed') return `was renamed to ${code(name)}`;
  if (origin === file && file.before?.path === file.path)
    return `moved to ${code(file.after?.facts?.namespace ?? file.path)}`;
  if (origin) return `moved from ${code(origin.before?.path ?? origin.path)} to ${code(file.path)}`;
  return `${kind === 'unexported' ? 'is no longer public in' : 'was removed from'} ${code(file.path)}`;
}
