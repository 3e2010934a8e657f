// What Python's views answer. Django's URL lists and Flask's rules name only the view, often from another file.
import { findCalls, readLiteral, readWords } from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, View } from '../types.ts';
import { keepMethods } from './paths.ts';

/** The method that each action of a view set answers, for its list and for one item. */
export const VIEW_SET_ACTIONS: Record<'list' | 'item', Record<string, string>> = {
  list: { list: 'GET', create: 'POST' },
  item: { retrieve: 'GET', update: 'PUT', partial_update: 'PATCH', destroy: 'DELETE' },
};

const DECORATORS: Record<string, string[]> = {
  require_GET: ['get'],
  require_safe: ['get'],
  require_POST: ['post'],
};

/** The words in the names of REST framework's classes, as in `ListCreateAPIView` and `ListModelMixin`. */
const REST_WORDS: Record<string, { view: string[]; set: string[] }> = {
  List: { view: ['get'], set: ['list'] },
  Create: { view: ['post'], set: ['create'] },
  Retrieve: { view: ['get'], set: ['retrieve'] },
  Update: { view: ['put', 'patch'], set: ['update', 'partial_update'] },
  Destroy: { view: ['delete'], set: ['destroy'] },
};

const STOCK_VIEWS: [name: RegExp, actions: string[]][] = [
  [/^(Template|List|Detail|Redirect|Filter|ArchiveIndex|\w+Archive)View$/, ['get']],
  [/^(Form|Create|Update|Login)View$/, ['get', 'post']],
  [/^DeleteView$/, ['get', 'post', 'delete']],
  [/^ReadOnlyModelViewSet$/, ['list', 'retrieve']],
  [/^ModelViewSet$/, Object.values(REST_WORDS).flatMap(({ set }) => set)],
  [/^((Generic)?(API)?View(Set)?|MethodView|Resource|object)$|Mix[iI]n(Base)?$/, []],
];

/** What a class of the frameworks answers; undefined for one that is not known. */
export function listStockActions(name: string): string[] | undefined {
  const [, words, kind] = /^((?:List|Create|Retrieve|Update|Destroy)+)(APIView|ModelMixin)$/.exec(name) ?? [];
  const parts = words?.split(/(?=[A-Z])/).flatMap((word) => REST_WORDS[word] ?? []);
  return (
    parts?.flatMap(({ view, set }) => (kind === 'APIView' ? view : set)) ??
    STOCK_VIEWS.find(([pattern]) => pattern.test(name))?.[1]
  );
}

const isAction = (name: string): boolean =>
  keepMethods([name]).length > 0 || Object.values(VIEW_SET_ACTIONS).some((own) => Object.hasOwn(own, name));

/** The name of the parameter by which a view set finds one item, if it is not `pk`. */
export function findLookup({ tokens, symbols, getBindings }: Source, viewSet: string): string | undefined {
  const owner = symbols.find(({ name }) => name === viewSet);
  const binding = ['lookup_url_kwarg', 'lookup_field']
    .flatMap((name) => getBindings().get(name) ?? [])
    .find(({ at }) => owner && owner.line < tokens.line(at) && tokens.line(at) <= owner.endLine);
  return readLiteral(tokens, binding?.value);
}

export function readViews(source: Source): Declarations {
  const { tokens, symbols } = source;
  const listing = findCalls(tokens, /^(require_http_methods|api_view)$/).map(({ name, args, end }) => ({
    name: tokens.text(tokens.find('def', end, tokens.count) + 1),
    actions: args[0] || name !== 'api_view' ? keepMethods(readWords(tokens, args[0])) : ['GET'],
  }));
  const views = symbols.flatMap(({ name, kind, parent, bases = [], decorators = [] }): View[] => {
    if (parent) return [];
    if (kind === 'class') {
      const actions = symbols
        .filter((own) => own.parent === name && isAction(own.name))
        .map((own) => own.name);
      return [{ name, actions, bases, lookup: findLookup(source, name) }];
    }
    const actions = [
      ...decorators.flatMap((own) => (Object.hasOwn(DECORATORS, own) && DECORATORS[own]) || []),
      ...(listing.find((own) => own.name === name)?.actions ?? []),
    ];
    return actions.length > 0 ? [{ name, actions, bases: [] }] : [];
  });
  return { views };
}
