// The methods and the extra actions of a Python view, which may inherit them from other files.
import type { Codebase } from '../../graph/types.ts';
import { keepMethods } from '../../syntax/frameworks/routes/paths.ts';
import { listStockActions, VIEW_SET_ACTIONS } from '../../syntax/frameworks/routes/views.ts';
import type { Endpoint, View } from '../../syntax/frameworks/types.ts';
import type { Declared } from './declarations.ts';
import { findDeclaration } from './locate.ts';

const MAX_DEPTH = 8;

/** A view with the classes that it extends. */
interface Lineage {
  /** Those of this repository, the nearest first. */
  classes: (View & { path: string })[];
  /** What those of the framework answer. */
  stock: string[];
  /** One of them is not known, and so may answer anything. */
  isOpen: boolean;
}

function traceLineage(
  codebase: Codebase,
  declared: Declared,
  from: string,
  name: string,
  depth = 0,
): Lineage {
  const found = depth < MAX_DEPTH ? findDeclaration(codebase, from, { name }) : undefined;
  const own = found && declared.get(found.path)?.views?.find((view) => view.name === found.symbol.name);
  if (!found || !own) {
    const stock = listStockActions(name.replace(/.*\./, ''));
    return { classes: [], stock: stock ?? [], isOpen: !stock };
  }
  // A class may take the name of the framework's class that it extends.
  const bases = own.bases.map((base) =>
    traceLineage(codebase, declared, found.path, base, base === own.name ? MAX_DEPTH : depth + 1),
  );
  return {
    classes: [{ ...own, path: found.path }, ...bases.flatMap(({ classes }) => classes)],
    stock: bases.flatMap(({ stock }) => stock),
    isOpen: bases.some(({ isOpen }) => isOpen) && !own.name.endsWith('Mixin'),
  };
}

const findAllowed = ({ classes }: Lineage): string[] | undefined =>
  classes.find(({ allowed }) => allowed)?.allowed;

const nameItem = ({ classes }: Lineage): string =>
  `<${classes.find(({ lookup }) => lookup)?.lookup ?? 'pk'}>`;

/** One endpoint for each method that its view answers, or itself where that cannot be told. */
export function splitByView(
  codebase: Codebase,
  declared: Declared,
  file: string,
  endpoint: Endpoint,
): Endpoint[] {
  const { asksView, handler } = endpoint;
  if (!asksView || !handler) return [endpoint];
  const lineage = traceLineage(codebase, declared, file, handler.name);
  const { classes, stock, isOpen } = lineage;
  const [[own], allowed] = [classes, findAllowed(lineage)];
  const actions = new Set([...classes.flatMap((view) => view.actions), ...stock]);
  const answers = [...actions].flatMap((action) => {
    const method = asksView === 'methods' ? keepMethods([action])[0] : VIEW_SET_ACTIONS[asksView][action];
    return method ? { action, method } : [];
  });
  if (isOpen && asksView !== 'methods') return [endpoint];
  if (isOpen || (answers.length === 0 && asksView === 'methods'))
    return allowed?.map((method) => ({ ...endpoint, method })) ?? [endpoint];
  const isRefused = (action: string): boolean =>
    classes.find((view) => view.actions.includes(action))?.refused?.includes(action) === true;
  return answers
    .filter(({ action, method }) => !isRefused(action) && (allowed?.includes(method) ?? true))
    .map(({ action, method }) => {
      const isMethod = own && own.bases.length > 0 && own.actions.includes(action);
      return {
        ...endpoint,
        method,
        path: asksView === 'item' ? endpoint.path.replace(/<pk>(?=\/?$)/, nameItem(lineage)) : endpoint.path,
        handler: isMethod ? { ...handler, name: `${handler.name}.${action}` } : handler,
      };
    });
}

/** The router of each `@action` that a view set has or inherits, and what lies between the two. */
export function listExtraActions(
  codebase: Codebase,
  declared: Declared,
  from: string,
  viewSet: string,
): { file: string; name: string; below: string }[] {
  const lineage = traceLineage(codebase, declared, from, viewSet);
  const allowed = findAllowed(lineage);
  const findDefiner = (action: string): View | undefined =>
    lineage.classes.find(({ path, name }) =>
      codebase.files.get(path)?.facts?.symbols.some((own) => own.parent === name && own.name === action),
    );
  return lineage.classes.flatMap((view) =>
    (declared.get(view.path)?.endpoints ?? []).flatMap(({ router, method, extra }) =>
      extra?.owner === view.name && findDefiner(extra.name) === view && (allowed?.includes(method) ?? true)
        ? { file: view.path, name: router, below: extra.isDetail ? nameItem(lineage) : '' }
        : [],
    ),
  );
}
