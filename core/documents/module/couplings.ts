// What a module depends on, and what depends on it.
import { query } from '../../base/query/query.ts';
import { plain, pointer } from '../../base/text/markdown.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { sharedFolder } from '../../base/text/path.ts';
import {
  type Coupling,
  getDependencies,
  getSourceUsers,
  getTargets,
  getUsers,
  rankExternals,
} from '../../graph/rank/coupling.ts';
import { isHiddenName } from '../../graph/rank/hidden.ts';
import { edgesInto } from '../../graph/rank/test-edges.ts';
import { getCodeFiles } from '../../graph/rank/usage.ts';
import { isUse } from '../../graph/reach.ts';
import { CODEBASE, type Codebase, type Dependent, type ModuleView } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import { isCode, isTooling } from '../../source/modules/roles.ts';
import type { Line, Section } from '../budget.ts';
import { countThatFits, listed, markCut, nameList, tiered } from '../phrases.ts';

/** A file's use of what lies across a coupling with `module`. */
type Taking = Pick<Dependent, 'path' | 'module' | 'symbols'>;

const LINES = 4;
const MAX_TAKERS = 4;
const PACKAGES = 8;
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

/** Of the files on the using side of each coupling, those that take the most first. */
function rankTakers(takings: readonly Taking[], module: string): string[] {
  const byPath = groupBy(
    takings.filter((taking) => taking.module === module),
    ({ path }) => path,
  );
  const count = (path: string): number =>
    step(new Set(byPath.get(path)?.flatMap(({ symbols }) => symbols)).size);
  return ranked(byPath.keys(), count, String);
}

/** With the file to open to see the use. `takings` may be empty, where that file goes without saying. */
function couplingLine({ module, symbols, target }: Coupling, takings: readonly Taking[]): Line {
  const takers = rankTakers(takings, module);
  // Of many, none is the place to look.
  const [first, ...others] = takers.length > MAX_TAKERS ? [] : takers;
  const place = first ? ` — used in ${pointer(first)}${others.length > 0 ? ' and others' : ''}` : '';
  return {
    text: `- ${module}: ${symbols.length > 0 ? nameList(symbols, 5) : pointer(target)}${place}`,
    cites: [...(symbols.length > 0 ? [] : [target]), ...(first ? [first] : [])],
  };
}

function couplingSection(title: string, couplings: readonly Coupling[], takings: readonly Taking[]): Section {
  return {
    title,
    weight: 1.3,
    ...tiered(couplings, {
      earnsLine: ({ symbols }, place) => place === 0 || couplings.length === 2 || symbols.length > 1,
      render: (coupling) => couplingLine(coupling, takings),
      toName: ({ module }) => module,
      lines: LINES,
      names: 20,
    }),
  };
}

const listIncoming = (view: ModuleView): Taking[] =>
  edgesInto(view).filter((edge) => edge.role === 'source' && isUse(edge) && !isTooling(edge.path));

function listOutgoing(view: ModuleView): Taking[] {
  const files = getCodeFiles(view);
  return (files.length > 1 ? files : []).flatMap((file) =>
    Array.from(getTargets(file), ([target, symbols]) => ({
      path: file.path,
      module: view.frame.findOwner(target),
      symbols,
    })),
  );
}

/** Each comes with its file, where only one of several uses it: that is where it is wrapped or set up. */
function listPackages(view: ModuleView, packages: readonly string[]): string {
  const files = getCodeFiles(view);
  const findHome = (name: string): string => {
    const [only, another] = files.filter(({ external }) => external.includes(name));
    return only && !another && files.length > 1 ? only.path : '';
  };
  const top = sharedFolder(files);
  const shown = packages.slice(0, countThatFits(packages, PACKAGES));
  const groups = Array.from(groupBy(shown, findHome), ([path, names]) => {
    const home = path && ` (only in ${plain(path.slice(top ? top.length + 1 : 0))})`;
    return nameList(names, PACKAGES) + home;
  });
  return markCut(groups.join('; '), shown.length < packages.length);
}

export function userSection(view: ModuleView): Section {
  const title = 'Used by';
  const users = getUsers(view);
  const isIncidental = users.length > 0 && getSourceUsers(view).length === 0;
  if (!isIncidental) return couplingSection(title, users, listIncoming(view));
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
  // That it reads a package file or loads a style sheet leaves nothing to act on.
  const ofCode = couplings.filter(({ symbols, target }) => symbols.length > 0 || isCode(target));
  const section = couplingSection(title, ofCode, listOutgoing(view));
  if (packages.length === 0) return section;
  const isPartial = getExternals(view).length > packages.length;
  const line = `- Third-party${isPartial ? ', besides those used throughout' : ''}: ${listPackages(view, packages)}`;
  return ofCode.length > 0 ? { ...section, lead: line } : { title, lines: [line] };
}
