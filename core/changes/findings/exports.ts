// Imports of names that no symbol bears: a default export, and what `export *` passed on.
import { code } from '../../base/text/markdown.ts';
import type { Analysis } from '../analysis.ts';
import { type FileDelta, isComparable, type SymbolChange, type Version } from '../change.ts';
import { listDeclarations, listPassedOn, listStarExports } from '../symbols/declarations.ts';
import { readTexts } from '../texts.ts';
import { canBreak, type Finding } from './finding.ts';

/** Any way to export a default: `export default`, `as default`, `export =` or `module.exports`. */
const MAY_EXPORT_DEFAULT = /\bexport\s+default\b|\bdefault\s*[,}]|\bexport\s*=|\bexports\b/;

function listImporters(
  { codebase }: Analysis,
  { path }: FileDelta,
): { path: string; line: number; name: string }[] {
  return codebase.getDependents(path).flatMap((dependent) => {
    const links = canBreak(dependent) ? (codebase.files.get(dependent.path)?.links ?? []) : [];
    return links
      .filter(({ to }) => to === path)
      .flatMap(({ line, names }) => names.map(({ name }) => ({ path: dependent.path, line, name })));
  });
}

/** The names that importers ask of a file which no longer passes on all of some other. Each may be lost. */
export function listStarLosses(analysis: Analysis): SymbolChange[] {
  return analysis.files
    .filter(
      (file) =>
        file.after &&
        isComparable(file) &&
        listStarExports(file.before?.facts).some((old) => !listStarExports(file.after?.facts).includes(old)),
    )
    .flatMap((file) => {
      const own = new Set([
        ...listPassedOn(file.after),
        ...listDeclarations(file, file.after).keys(),
        '*',
        'default',
      ]);
      const names = new Set(listImporters(analysis, file).map(({ name }) => name));
      return [...names]
        .filter((name) => !own.has(name))
        .map((name) => ({ kind: 'removed' as const, name, file, isPublic: true }));
    });
}

export function findLostDefaults(analysis: Analysis): Finding[] {
  const hasDefault = (version: Version | undefined): boolean =>
    listPassedOn(version).has('default') ||
    !!version?.facts?.symbols.some(({ exportedAs }) => exportedAs?.includes('default'));
  return analysis.files
    .filter((file) => file.after && isComparable(file) && hasDefault(file.before) && !hasDefault(file.after))
    .flatMap((file) => {
      const { path, after } = file;
      const text = readTexts(analysis.repo, [after?.blob]).get(after?.blob ?? '');
      // A component with a template is its file's default, whatever its script says.
      if (
        text === undefined ||
        MAY_EXPORT_DEFAULT.test(text) ||
        analysis.codebase.files.get(path)?.language?.hasTemplate
      )
        return [];
      const message = `${code(path)} no longer has a default export, and one is still imported here.`;
      return listImporters(analysis, file)
        .filter(({ name }) => name === 'default')
        .map(
          (use): Finding => ({
            code: 'symbol-gone',
            severity: 'error',
            file: use.path,
            line: use.line,
            message,
            cause: { path },
          }),
        );
    });
}
