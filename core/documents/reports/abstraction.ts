import { carried } from '../../base/carry.ts';
import { code, plain, pointer } from '../../base/text/markdown.ts';
import type { ModuleView, RepoFile } from '../../graph/types.ts';
import type { Skeleton } from '../../source/snapshot/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { type Analysis, type Finding, shortlist, symbolsOf } from './finding.ts';
import { isPublicFile } from './public-api.ts';

const MIN_LONE_INTERFACES = 5;
const MIN_SHARE = 0.5;
const MAX_EXAMPLES = 2;

type Contract = { name: string; path: string; line: number; isApi: boolean };

const isInterface = ({ kind }: CodeSymbol): boolean => kind === 'interface' || kind === 'trait';

/** An interface with no methods is a record or a marker, and abstracts nothing. */
function contractsOf(file: RepoFile, skeleton: Skeleton): Contract[] {
  const interfaces = file.role === 'source' ? symbolsOf(file).filter(isInterface) : [];
  if (interfaces.length === 0) return [];
  const withMethods = new Set(symbolsOf(file).map(({ kind, parent }) => kind === 'method' && parent));
  return interfaces
    .filter(({ name }) => withMethods.has(name))
    .map(({ name, line, exported }) => ({
      name,
      path: file.path,
      line,
      isApi: exported && isPublicFile(file, skeleton),
    }));
}

const contractsIn = carried('contracts', ({ files, skeleton }: ModuleView) =>
  files.flatMap((file) => contractsOf(file, skeleton)),
);

function basesOf(file: RepoFile): string[] {
  const names: string[] = [];
  for (const symbol of symbolsOf(file)) {
    // An interface that extends another shows that the other has more than one use.
    if (symbol.bases) names.push(...symbol.bases, ...(isInterface(symbol) ? symbol.bases : []));
  }
  return names;
}

const basesIn = carried('bases', ({ files }: ModuleView) => files.flatMap(basesOf));

function findingFor(view: ModuleView, implementers: ReadonlyMap<string, number>): Finding[] {
  const contracts = contractsIn(view);
  if (contracts.length < MIN_LONE_INTERFACES) return [];
  const lone = contracts.filter(({ name, isApi }) => implementers.get(name) === 1 && !isApi);
  if (lone.length < Math.max(MIN_LONE_INTERFACES, contracts.length * MIN_SHARE)) return [];
  const shown = lone.slice(0, MAX_EXAMPLES);
  const examples = shown.map(({ name, path, line }) => `${code(name)} ${pointer(path, line)}`);
  const text = `- **${plain(view.spec.name)}**: ${lone.length} of its ${contracts.length} interfaces have one implementation, test doubles included, such as ${examples.join(' and ')}.`;
  return [
    {
      score: lone.length,
      key: view.spec.name,
      render: () => ({ text, cites: shown.map(({ path }) => path) }),
    },
  ];
}

export function overAbstractedModules(): Analysis {
  const implementers = new Map<string, number>();
  let findings = new WeakMap<ModuleView, Finding[]>();
  return (codebase, changes) => {
    let recount = false;
    for (const { before, after } of changes) {
      const [old, current] = [before ? basesIn(before) : [], basesIn(after)];
      if (old.join() === current.join()) continue;
      recount = true;
      for (const name of old) implementers.set(name, (implementers.get(name) ?? 0) - 1);
      for (const name of current) implementers.set(name, (implementers.get(name) ?? 0) + 1);
    }
    if (recount) findings = new WeakMap();
    const findingsOf = (view: ModuleView): Finding[] => {
      const found = findings.get(view) ?? findingFor(view, implementers);
      findings.set(view, found);
      return found;
    };
    return shortlist(codebase.modules.flatMap(findingsOf));
  };
}
