import type { CodeSymbol } from '../facts/types.ts';
import type { Codebase, ModuleView, RepoFile } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import { code, plain, pointer } from '../text/markdown.ts';
import { type Analysis, type Finding, shortlist, symbolsOf } from './finding.ts';
import { isPublicFile } from './public-api.ts';

const MIN_LONE_INTERFACES = 5;
const MIN_SHARE = 0.5;
const MAX_EXAMPLES = 2;

type Declared = { file: RepoFile; symbol: CodeSymbol };

const isInterface = ({ kind }: CodeSymbol): boolean => kind === 'interface' || kind === 'trait';

/** An interface with no methods is a record or a marker, and abstracts nothing. */
function contractsOf(file: RepoFile): Declared[] {
  const interfaces = file.role === 'source' ? symbolsOf(file).filter(isInterface) : [];
  if (interfaces.length === 0) return [];
  const withMethods = new Set(symbolsOf(file).map(({ kind, parent }) => kind === 'method' && parent));
  return interfaces.filter(({ name }) => withMethods.has(name)).map((symbol) => ({ file, symbol }));
}

const contractsIn = memoize(({ files }: ModuleView) => files.flatMap(contractsOf));

function basesIn(file: RepoFile | undefined): string[] {
  const names: string[] = [];
  for (const symbol of symbolsOf(file)) {
    // An interface that extends another shows that the other has more than one use.
    if (symbol.bases) names.push(...symbol.bases, ...(isInterface(symbol) ? symbol.bases : []));
  }
  return names;
}

function findingFor(
  view: ModuleView,
  codebase: Codebase,
  implementers: ReadonlyMap<string, number>,
): Finding[] {
  const contracts = contractsIn(view);
  if (contracts.length < MIN_LONE_INTERFACES) return [];
  const lone = contracts.filter(
    ({ file, symbol }) =>
      implementers.get(symbol.name) === 1 && !(symbol.exported && isPublicFile(file, codebase)),
  );
  if (lone.length < Math.max(MIN_LONE_INTERFACES, contracts.length * MIN_SHARE)) return [];
  const shown = lone.slice(0, MAX_EXAMPLES);
  const examples = shown.map(({ file, symbol }) => `${code(symbol.name)} ${pointer(file.path, symbol.line)}`);
  const text = `- **${plain(view.spec.name)}**: ${lone.length} of its ${contracts.length} interfaces have one implementation, test doubles included, such as ${examples.join(' and ')}.`;
  return [
    {
      score: lone.length,
      key: view.spec.name,
      render: () => ({ text, cites: shown.map(({ file }) => file.path) }),
    },
  ];
}

export function overAbstractedModules(): Analysis {
  const implementers = new Map<string, number>();
  let findings = new WeakMap<ModuleView, Finding[]>();
  return (codebase, { edits }) => {
    let recount = false;
    for (const { before, after } of edits) {
      const [old, current] = [basesIn(before), basesIn(after)];
      if (old.join() === current.join()) continue;
      recount = true;
      for (const name of old) implementers.set(name, (implementers.get(name) ?? 0) - 1);
      for (const name of current) implementers.set(name, (implementers.get(name) ?? 0) + 1);
    }
    if (recount) findings = new WeakMap();
    const findingsOf = (view: ModuleView): Finding[] => {
      const found = findings.get(view) ?? findingFor(view, codebase, implementers);
      findings.set(view, found);
      return found;
    };
    return shortlist(codebase.modules.flatMap(findingsOf));
  };
}
