// What a module depends on, and what depends on it.
import { query } from '../../base/query/query.ts';
import { pointer } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { dirName, inFolder } from '../../base/text/path.ts';
import {
  type Coupling,
  getDependencies,
  getSourceUsers,
  getUsers,
  rankExternals,
} from '../../graph/rank/coupling.ts';
import { isHiddenName } from '../../graph/rank/hidden.ts';
import { edgesInto } from '../../graph/rank/test-edges.ts';
import { getCodeFiles } from '../../graph/rank/usage.ts';
import { isUse } from '../../graph/reach.ts';
import { CODEBASE, type Codebase, type ModuleView } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import { isCode, isTooling } from '../../source/modules/roles.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import { type Line, lineCites, type Section } from '../budget.ts';
import { listed, markCut, nameList } from '../phrases.ts';

/** How many users come with the symbols that they take. */
const DETAILED = 3;
const SYMBOLS = 3;
const MAX_USERS = 16;
const MAX_DEPENDENCIES = 8;
const PACKAGES = 5;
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

/** The file of `module` that uses this one, if no other does. */
function findOnlyUser(view: ModuleView, module: string): string | undefined {
  const edges = edgesInto(view).filter(
    (edge) => edge.module === module && edge.role === 'source' && isUse(edge) && !isTooling(edge.path),
  );
  const [only, another] = new Set(edges.map(({ path }) => path));
  return another ? undefined : only;
}

/** `app, mail: createInvoice; web: Cart, Tax; also jobs`. A lone user comes with the file to open. */
function renderUsers(view: ModuleView, users: readonly Coupling[], handlers: ReadonlySet<string>): Line {
  const listTaken = ({ symbols }: Coupling): string => {
    const telling = symbols.filter((name) => !handlers.has(name));
    return telling.length > 0 ? markCut(nameList(telling, SYMBOLS), telling.length < symbols.length) : '';
  };
  const groups = [...groupBy(users, listTaken)].filter(([taken]) => taken).slice(0, DETAILED);
  const detailed = new Set(groups.flatMap(([, same]) => same));
  const listModules = (some: readonly Coupling[]): string =>
    nameList(
      some.map(({ module }) => module),
      MAX_USERS,
    );
  const others = listModules(users.filter((user) => !detailed.has(user)));
  const parts = groups.map(([taken, same]) => `${listModules(same)}: ${taken}`);
  if (others) parts.push(parts.length > 0 ? `also ${others}` : others);
  const [first, second] = users;
  const file = first && !second ? findOnlyUser(view, first.module) : undefined;
  return {
    text: `- ${parts.join('; ')}${file ? ` — used in ${pointer(file)}` : ''}`,
    cites: file ? [file] : [],
  };
}

const findOuterModule = ({ frame, spec }: ModuleView): string | undefined =>
  frame.findOwner(inFolder(dirName(spec.folder), '_'));

/** What a change here would break, in one line. `handlers` are the symbols that the section on routes has named. */
export function userSection(view: ModuleView, handlers: ReadonlySet<string>): Section {
  const title = 'Used by';
  const users = getUsers(view);
  const onlyRoutes = ({ symbols }: Coupling): boolean =>
    symbols.length > 0 && symbols.every((name) => handlers.has(name));
  if (users.every(onlyRoutes)) return { title, lines: [] };
  const [first, second] = users;
  if (getSourceUsers(view).length > 0) {
    const line = renderUsers(view, users, handlers);
    // That the module around it uses it is no news, unless there is one file to open.
    const isObvious = !second && lineCites(line).length === 0 && first?.module === findOuterModule(view);
    return { title, weight: 2, lines: isObvious ? [] : [line] };
  }
  // A framework or a template may load what nothing imports, so a lone importer would pass for the only user.
  const isShared = view.spec.role !== 'config' && users.some(({ symbols }) => symbols.length > 0);
  if (!second || !isShared) return { title, lines: [] };
  const names = users.map(({ module, symbols }, place) => {
    const taken = place < DETAILED ? symbols.filter((name) => !isHiddenName(name)) : [];
    return taken.length > 0 ? `${module} (${nameList(taken, SYMBOLS)})` : module;
  });
  return { title, lines: [`- Imported by tests, examples or tooling in: ${listed(names, MAX_TESTED)}`] };
}

/** The modules that its package file refers to, which the build needs even where no import does. */
const getReferenced = query(FRAME, 'referenced', (frame: Frame, module): string[] =>
  (frame.map.modules.find(({ name }) => name === module)?.package?.references ?? []).flatMap((file) =>
    frame.tree.has(file) ? (frame.findOwner(file) ?? []) : [],
  ),
);

/** One line of names, the most used first. What tests and examples exercise is in their opening. */
export function dependencySection(view: ModuleView, packages: readonly string[]): Section {
  const title = 'Depends on';
  if (getCodeFiles(view)[0]?.role !== 'source') return { title, lines: [] };
  // That it reads a package file or loads a style sheet leaves nothing to act on.
  const imported = getDependencies(view)
    .filter(({ symbols, target }) => symbols.length > 0 || isCode(target))
    .map(({ module }) => module);
  const referenced = view.spec.package ? getReferenced(view.frame, view.spec.name) : [];
  const modules = [...new Set([...imported, ...referenced])].filter((name) => name !== view.spec.name);
  const isPartial = getExternals(view).length > packages.length;
  const parts = [
    modules.length > 0 && `Modules: ${nameList(modules, MAX_DEPENDENCIES)}`,
    packages.length > 0 && `Third-party: ${markCut(nameList(packages, PACKAGES), isPartial)}`,
  ].filter(Boolean);
  return { title, lines: parts.length > 0 ? [`- ${parts.join('; ').replace('; Third', '; third')}`] : [] };
}
