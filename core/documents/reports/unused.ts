import { code, pointer } from '../../base/text/markdown.ts';
import type { Codebase, Dependent, RepoFile } from '../../graph/types.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { type Finding, fileSymbols, lineSpan } from './finding.ts';
import { listLooseExports, mayBeUnused } from './loose-names.ts';
import { isPublicFile } from './public-api.ts';

/** In these every use of a top-level name is written out. Elsewhere reflection and macros hide too many. */
const SPELLS_OUT_USES = /\.(?:[cm]?[jt]sx?|py|go)$(?<!\.d\.[cm]?ts)/;
const MAX_NAMES_SHOWN = 4;

function unusedSymbols(file: RepoFile, dependents: readonly Dependent[], frame: Frame): CodeSymbol[] {
  // A file that nothing imports is mostly loaded by a framework, a bundler or a script.
  if (file.role !== 'source' || dependents.length === 0 || !SPELLS_OUT_USES.test(file.path)) return [];
  if (file.facts?.problem || file.facts?.entry || isPublicFile(file, frame)) return [];
  if (dependents.some(({ link }) => link?.whole) || file.language?.isAutoImported?.(file.path, frame.tree))
    return [];
  const candidates = new Map(
    fileSymbols(file)
      .filter(mayBeUnused)
      .map((symbol) => [symbol.name, symbol]),
  );
  for (const { symbols, reexports } of dependents) {
    if (candidates.size === 0) break;
    for (const name of symbols) candidates.delete(name);
    for (const name of reexports) candidates.delete(name);
  }
  // In most languages a base class finds its subclasses, and a constant holds its place in a sequence.
  const isSure = ({ kind, bases }: CodeSymbol): boolean =>
    file.language?.isReachedByExportsOnly || (kind !== 'constant' && kind !== 'variable' && !bases?.length);
  return [...candidates.values()].filter(isSure);
}

export function unusedExports(
  file: RepoFile,
  dependents: readonly Dependent[],
  frame: Frame,
  codebase: Codebase,
): Finding[] {
  const unused = unusedSymbols(file, dependents, frame)
    .filter(
      ({ name, exportedAs = [name] }) =>
        !exportedAs.some((alias) => listLooseExports(codebase, file.module ?? '').includes(alias)),
    )
    .sort((a, b) => lineSpan(b) - lineSpan(a));
  const [largest] = unused;
  if (!largest) return [];
  const render: Finding['render'] = () => {
    const others = unused.slice(1, MAX_NAMES_SHOWN).map(({ name }) => code(name));
    if (unused.length > MAX_NAMES_SHOWN) others.push(`${unused.length - MAX_NAMES_SHOWN} more`);
    const rest = others.length > 0 ? `, and in that file ${others.join(', ')}` : '';
    return {
      text: `- ${code(largest.name)} ${pointer(file.path, largest.line, largest.endLine)}${rest}`,
      cites: [file.path],
    };
  };
  return [{ score: unused.reduce((sum, symbol) => sum + lineSpan(symbol), 0), key: file.path, render }];
}
