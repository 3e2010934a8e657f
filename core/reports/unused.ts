import type { CodeSymbol } from '../facts/types.ts';
import type { Codebase, RepoFile } from '../graph/types.ts';
import { code, pointer } from '../text/markdown.ts';
import { type Finding, lengthOf, symbolsOf } from './finding.ts';
import { isPublicFile } from './public-api.ts';

/** In these every use of a top-level name is written out. Elsewhere reflection and macros hide too many. */
const SPELLS_OUT_USES = /\.(?:[cm]?[jt]sx?|py|go)$(?<!\.d\.[cm]?ts)/;
const MAX_NAMES_SHOWN = 4;

/** Some file takes the module as a whole, so any name in it may be used. */
function isTakenWhole({ files, dependentsOf }: Codebase, target: string): boolean {
  return dependentsOf(target).some(
    ({ path, link }) =>
      link &&
      files.get(path)?.links.some(({ to, names }) => to === target && names.some(({ name }) => name === '*')),
  );
}

const isCandidate = ({
  exported,
  parent,
  usedLocally,
  decorators,
  name,
  exportedAs,
  kind,
}: CodeSymbol): boolean =>
  exported &&
  !parent &&
  !usedLocally &&
  !decorators?.length &&
  kind !== 'module' &&
  name !== 'default' &&
  !exportedAs?.includes('default');

function unusedSymbols(file: RepoFile, codebase: Codebase): CodeSymbol[] {
  const dependents = codebase.dependentsOf(file.path);
  // A file that nothing imports is mostly loaded by a framework, a bundler or a script.
  if (file.role !== 'source' || dependents.length === 0 || !SPELLS_OUT_USES.test(file.path)) return [];
  if (file.facts?.problem || file.facts?.entry || isPublicFile(file, codebase)) return [];
  const candidates = new Map(
    symbolsOf(file)
      .filter(isCandidate)
      .map((symbol) => [symbol.name, symbol]),
  );
  for (const { symbols, reexports } of dependents) {
    if (candidates.size === 0) break;
    for (const name of symbols) candidates.delete(name);
    for (const name of reexports) candidates.delete(name);
  }
  // Outside JavaScript a base class finds its subclasses, and a constant holds its place in a sequence.
  const isSure = ({ kind, bases }: CodeSymbol): boolean =>
    file.language?.family === 'javascript' || (kind !== 'constant' && kind !== 'variable' && !bases?.length);
  const unused = [...candidates.values()].filter(isSure);
  return unused.length > 0 && isTakenWhole(codebase, file.path) ? [] : unused;
}

export function unusedExports(file: RepoFile, codebase: Codebase): Finding[] {
  const unused = unusedSymbols(file, codebase).sort((a, b) => lengthOf(b) - lengthOf(a));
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
  return [{ score: unused.reduce((sum, symbol) => sum + lengthOf(symbol), 0), key: file.path, render }];
}
