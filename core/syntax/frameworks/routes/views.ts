// What Python's views answer. Django's URL lists and Flask's rules name only the view, often from another file.
import { compose } from '../../../base/text/compose.ts';
import { lineCounter } from '../../../base/text/lines.ts';
import type { CodeSymbol } from '../../facts/types.ts';
import { findCalls, readItems, readLiteral, readWords, type Span } from '../code.ts';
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

/** The value that a class's body gives to the first of these names that it has. */
function findAttribute(
  { tokens, getBindings }: Source,
  owner: CodeSymbol,
  ...names: string[]
): Span | undefined {
  return names
    .flatMap((name) => getBindings().get(name) ?? [])
    .find(({ at }) => owner.line < tokens.line(at) && tokens.line(at) <= owner.endLine)?.value;
}

const NOT_ALLOWED = /\b405\b|HTTP_405|(?:Method|Response)NotAllowed|http_method_not_allowed/;
const SIGNATURE = /def \w+\([^)]*\)[^:\n]*:/;
const DOCSTRING = /"{3}(?:[^"]|"(?!""))*"{3}/;
/** A method whose first statement answers 405. */
const REFUSAL = compose(
  'g',
)`${SIGNATURE}\s*(?:${DOCSTRING}\s*)?(?:return|raise) (?:[\w.]+\(\s*)?[^\n]*(?:${NOT_ALLOWED})`;

/** The lines at which such methods start. */
function findRefusals(text: string): number[] {
  if (!NOT_ALLOWED.test(text)) return [];
  const findLine = lineCounter(text);
  return Array.from(text.matchAll(REFUSAL), ({ index }) => findLine(index));
}

function readViewClass(source: Source, owner: CodeSymbol, refusals: readonly number[]): View {
  const { tokens, symbols } = source;
  const actions = symbols.filter(({ parent, name }) => parent === owner.name && isAction(name));
  const refused = actions.filter(({ line, endLine }) => refusals.some((at) => line <= at && at <= endLine));
  const allowed = findAttribute(source, owner, 'http_method_names');
  return {
    name: owner.name,
    actions: actions.map(({ name }) => name),
    bases: owner.bases ?? [],
    lookup: readLiteral(tokens, findAttribute(source, owner, 'lookup_url_kwarg', 'lookup_field')),
    ...(allowed && readItems(tokens, allowed) && { allowed: keepMethods(readWords(tokens, allowed)) }),
    ...(refused.length > 0 && { refused: refused.map(({ name }) => name) }),
  };
}

export function readViews(source: Source): Declarations {
  const { tokens, symbols } = source;
  const listing = findCalls(tokens, /^(require_http_methods|api_view)$/).map(({ name, args, end }) => ({
    name: tokens.text(tokens.find('def', end, tokens.count) + 1),
    actions: args[0] || name !== 'api_view' ? keepMethods(readWords(tokens, args[0])) : ['GET'],
  }));
  const refusals = findRefusals(tokens.source);
  const views = symbols.flatMap((symbol): View[] => {
    const { name, kind, parent, decorators = [] } = symbol;
    if (parent) return [];
    if (kind === 'class') return [readViewClass(source, symbol, refusals)];
    const actions = [
      ...decorators.flatMap((own) => (Object.hasOwn(DECORATORS, own) && DECORATORS[own]) || []),
      ...(listing.find((own) => own.name === name)?.actions ?? []),
    ];
    return actions.length > 0 ? [{ name, actions, bases: [] }] : [];
  });
  return { views };
}
