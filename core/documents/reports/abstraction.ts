import { code, plain, pointer } from '../../base/text/markdown.ts';
import { increment } from '../../base/text/order.ts';
import type { ModuleView, RepoFile } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { type Finding, fileSymbols, wholeAnalysis } from './finding.ts';
import { isPublicFile } from './public-api.ts';

const MIN_LONE_INTERFACES = 5;
const MIN_SHARE = 0.5;
const MAX_EXAMPLES = 2;

type Contract = { name: string; path: string; line: number; isApi: boolean };

const isInterface = ({ kind }: CodeSymbol): boolean => kind === 'interface' || kind === 'trait';

/** An interface with no methods is a record or a marker, and abstracts nothing. */
function findContracts(file: RepoFile, frame: Frame): Contract[] {
  const interfaces = file.role === 'source' ? fileSymbols(file).filter(isInterface) : [];
  if (interfaces.length === 0) return [];
  const withMethods = new Set(fileSymbols(file).map(({ kind, parent }) => kind === 'method' && parent));
  return interfaces
    .filter(({ name }) => withMethods.has(name))
    .map(({ name, line, exported }) => ({
      name,
      path: file.path,
      line,
      isApi: exported && isPublicFile(file, frame),
    }));
}

const getContracts = moduleQuery('contracts', ({ files, frame }: ModuleView) =>
  files.flatMap((file) => findContracts(file, frame)),
);

function listBases(file: RepoFile): string[] {
  const names: string[] = [];
  for (const symbol of fileSymbols(file)) {
    // An interface that extends another shows that the other has more than one use.
    if (symbol.bases) names.push(...symbol.bases, ...(isInterface(symbol) ? symbol.bases : []));
  }
  return names;
}

const getBases = moduleQuery('bases', ({ files }: ModuleView) => files.flatMap(listBases));

function judgeModule(
  module: string,
  contracts: Contract[],
  implementers: ReadonlyMap<string, number>,
): Finding[] {
  if (contracts.length < MIN_LONE_INTERFACES) return [];
  const lone = contracts.filter(({ name, isApi }) => implementers.get(name) === 1 && !isApi);
  if (lone.length < Math.max(MIN_LONE_INTERFACES, contracts.length * MIN_SHARE)) return [];
  const shown = lone.slice(0, MAX_EXAMPLES);
  const examples = shown.map(({ name, path, line }) => `${code(name)} ${pointer(path, line)}`);
  const text = `- **${plain(module)}**: ${lone.length} of its ${contracts.length} interfaces have one implementation, test doubles included, such as ${examples.join(' and ')}.`;
  return [
    {
      score: lone.length,
      key: module,
      render: () => ({ text, cites: shown.map(({ path }) => path) }),
    },
  ];
}

export const overAbstractedModules = wholeAnalysis('overAbstracted', (codebase) => {
  const modules = moduleNames(codebase);
  const implementers = new Map<string, number>();
  for (const module of modules)
    for (const name of getBases.named(codebase, module)) increment(implementers, name);
  return modules.flatMap((module) => judgeModule(module, getContracts.named(codebase, module), implementers));
});
