// The methods of a route that leaves them to its view, which may inherit them from other files.
import type { Codebase } from '../../graph/types.ts';
import { keepMethods } from '../../syntax/frameworks/routes/paths.ts';
import { listStockActions, VIEW_SET_ACTIONS } from '../../syntax/frameworks/routes/views.ts';
import type { Endpoint, View } from '../../syntax/frameworks/types.ts';
import type { Declared } from './declarations.ts';
import { findDeclaration } from './locate.ts';

const MAX_DEPTH = 8;

interface Answers {
  own?: View;
  actions: string[];
  lookup?: string;
}

/** Undefined where it, or a class that it extends, is not known, and so may answer anything. */
function readAnswers(
  codebase: Codebase,
  declared: Declared,
  from: string,
  name: string,
  depth = 0,
): Answers | undefined {
  const found = depth < MAX_DEPTH ? findDeclaration(codebase, from, { name }) : undefined;
  const own = found && declared.get(found.path)?.views?.find((view) => view.name === found.symbol.name);
  if (!found || !own) {
    const actions = listStockActions(name.replace(/.*\./, ''));
    return actions && { actions };
  }
  // A class may take the name of the framework's class that it extends.
  const inherited = own.bases.map((base) =>
    readAnswers(codebase, declared, found.path, base, base === own.name ? MAX_DEPTH : depth + 1),
  );
  if (inherited.includes(undefined) && !own.name.endsWith('Mixin')) return undefined;
  const all = [own, ...inherited.filter((answers) => answers !== undefined)];
  return {
    own,
    actions: all.flatMap(({ actions }) => actions),
    lookup: all.find(({ lookup }) => lookup)?.lookup,
  };
}

/** One endpoint for each method that its view answers, or itself where that cannot be told. */
export function splitByView(
  codebase: Codebase,
  declared: Declared,
  file: string,
  endpoint: Endpoint,
): Endpoint[] {
  const { asksView, handler } = endpoint;
  const answers = asksView && handler && readAnswers(codebase, declared, file, handler.name);
  if (!answers) return [endpoint];
  const { own, actions, lookup = 'pk' } = answers;
  const split = [...new Set(actions)].flatMap((action) => {
    const method = asksView === 'methods' ? keepMethods([action])[0] : VIEW_SET_ACTIONS[asksView][action];
    if (!method) return [];
    const isMethod = own && own.bases.length > 0 && own.actions.includes(action);
    return {
      ...endpoint,
      method,
      path: asksView === 'item' ? endpoint.path.replace(/<pk>(?=\/?$)/, `<${lookup}>`) : endpoint.path,
      handler: isMethod ? { ...handler, name: `${handler.name}.${action}` } : handler,
    };
  });
  return split.length === 0 && asksView === 'methods' ? [endpoint] : split;
}
