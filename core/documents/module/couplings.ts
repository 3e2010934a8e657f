// What a module depends on, and what depends on it.
import { query } from '../../base/query/query.ts';
import { pointer } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import {
  type Coupling,
  getDependencies,
  getSourceUsers,
  getUsers,
  rankExternals,
} from '../../graph/rank/coupling.ts';
import { isHiddenName } from '../../graph/rank/hidden.ts';
import { getCodeFiles } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase, type ModuleView } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import type { Line, Section } from '../budget.ts';
import { listed, nameList, tiered } from '../phrases.ts';

const LINES = 4;
const MAX_TESTED = 10;
/** In a project of fewer modules, no package is too common to name. */
const MIN_COMMON_USERS = 5;

const getExternals = moduleQuery('externals', (view: ModuleView) =>
  getCodeFiles(view)[0]?.role === 'source' ? rankExternals(view) : [],
);

/** The framework and what comes with it: the packages of a third or more of the modules that use any. */
const getCommonPackages = query(CODEBASE, 'commonPackages', (codebase: Codebase): string[] => {
  const lists = moduleNames(codebase).map((module) => getExternals.named(codebase, module));
  const least = Math.max(MIN_COMMON_USERS, lists.filter(({ length }) => length > 0).length / 3);
  return [...groupBy(lists.flat(), String)]
    .flatMap(([name, users]) => (users.length >= least ? name : []))
    .sort();
});

/** The third-party packages that set a module apart. */
export const getOwnPackages = query(CODEBASE, 'ownPackages', (codebase: Codebase, module): string[] => {
  const common = getCommonPackages(codebase);
  return getExternals.named(codebase, module).filter((name) => !common.includes(name));
});

function couplingLine({ module, symbols, target }: Coupling): Line {
  if (symbols.length > 0) return `- ${module}: ${nameList(symbols, 5)}`;
  return { text: `- ${module}: ${pointer(target)}`, cites: [target] };
}

function couplingSection(title: string, couplings: readonly Coupling[]): Section {
  return {
    title,
    weight: 1.3,
    ...tiered(couplings, {
      earnsLine: ({ symbols }, place) => place === 0 || couplings.length === 2 || symbols.length > 1,
      render: couplingLine,
      toName: ({ module }) => module,
      lines: LINES,
      names: 20,
    }),
  };
}

export function userSection(view: ModuleView): Section {
  const title = 'Used by';
  const users = getUsers(view);
  const isIncidental = users.length > 0 && getSourceUsers(view).length === 0;
  if (!isIncidental) return couplingSection(title, users);
  // That tooling reads settings, or that tests load their set-up, goes without saying.
  const isShared = view.spec.role !== 'config' && users.some(({ symbols }) => symbols.length > 0);
  if (view.spec.role !== 'source' && !isShared) return { title, lines: [] };
  // In one line, so that no module's name is read without the caveat.
  const names = users.map(({ module, symbols }, place) => {
    const taken = place < LINES ? symbols.filter((name) => !isHiddenName(name)) : [];
    return taken.length > 0 ? `${module} (${nameList(taken, 3)})` : module;
  });
  return { title, lines: [`- Only tests, examples or tooling, in: ${listed(names, MAX_TESTED)}`] };
}

export function dependencySection(view: ModuleView, packages: readonly string[]): Section {
  const title = 'Depends on';
  const couplings = getDependencies(view);
  const role = getCodeFiles(view)[0]?.role;
  // The opening says what tests and examples exercise.
  if (role !== 'source') {
    const modules = role === 'generated' || role === 'vendored' ? couplings.map(({ module }) => module) : [];
    return { title, lines: modules.length > 0 ? [`- Modules: ${nameList(modules, 20)}`] : [] };
  }
  const section = couplingSection(title, couplings);
  if (packages.length === 0) return section;
  const isPartial = getExternals(view).length > packages.length;
  const line = `- Third-party${isPartial ? ', besides those used throughout' : ''}: ${nameList(packages, 8)}`;
  return couplings.length > 0 ? { ...section, lead: line } : { title, lines: [line] };
}
