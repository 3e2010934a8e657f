// Routes that a file's place declares: Next.js, SvelteKit, Nuxt, Razor Pages and Blazor.
import { query } from '../../../base/query/query.ts';
import { inFolder, isInside } from '../../../base/text/path.ts';
import { FRAME, type Frame } from '../../../source/snapshot/types.ts';
import type { CodeSymbol, FileFacts } from '../../facts/types.ts';
import type { Endpoint } from '../types.ts';
import { joinRoute, keepMethods } from './paths.ts';
import { readPageDirectives } from './razor.ts';

type Answer = { method: string; symbol?: CodeSymbol; line?: number };
type Convention = [file: RegExp, listAnswers: (facts: FileFacts, path: string) => Answer[], omitted?: RegExp];

const findExport = ({ symbols }: FileFacts, name: string): CodeSymbol | undefined =>
  symbols.find(
    (symbol) => symbol.exported && !symbol.parent && (symbol.exportedAs ?? [symbol.name]).includes(name),
  );

function listExportedMethods({ symbols, imports }: FileFacts): Answer[] {
  const keep = (names: string[]): string[] => keepMethods(names).filter((method) => names.includes(method));
  const own = symbols.flatMap((symbol) =>
    symbol.exported && !symbol.parent
      ? keep(symbol.exportedAs ?? [symbol.name]).map((method) => ({ method, symbol }))
      : [],
  );
  const passedOn = imports.flatMap(({ reexport, names, line }) =>
    reexport ? keep(names.map(({ name, as }) => as ?? name)).map((method) => ({ method, line })) : [],
  );
  return own.length + passedOn.length > 0 ? [...own, ...passedOn] : [{ method: 'ANY' }];
}

const answerBy =
  (method: string) =>
  (facts: FileFacts): Answer[] => [{ method, symbol: findExport(facts, 'default') }];

/** By the dependency that brings them. Each pattern starts at the package's folder, and captures the URL's folders. */
const CONVENTIONS: Record<string, Convention[]> = {
  next: [
    [/^(?:src\/)?app\/((?:[^_/][^/]*\/)*)route\.[jt]sx?$/, listExportedMethods],
    // Parallel and intercepting routes show a page that has its own file.
    [/^(?:src\/)?app\/((?:(?![_@]|\(\.)[^/]+\/)*)page\.[jt]sx?$/, answerBy('GET')],
    [/^(?:src\/)?pages\/(api\/.+?)(?<!\.test|\.spec|\.d)\.[jt]sx?$/, answerBy('ANY')],
    [/^(?:src\/)?pages\/(?!_|api\/|[45]0\d\.)(.+?)(?<!\.test|\.spec|\.d)\.[jt]sx?$/, answerBy('GET')],
  ],
  '@sveltejs/kit': [
    [/^src\/routes\/(.*)\+server\.[jt]s$/, listExportedMethods],
    [/^src\/routes\/(.*)\+page(?:@.*)?\.svelte$/, () => [{ method: 'GET' }]],
    [
      /^src\/routes\/(.*)\+page(?:\.server)?\.[jt]s$/,
      (facts) =>
        [
          { method: 'GET', symbol: findExport(facts, 'load') },
          { method: 'POST', symbol: findExport(facts, 'actions') },
        ].filter(({ symbol }) => symbol),
    ],
  ],
  nuxt: [
    [
      /^server\/(?:routes\/|(?=api\/))(.+?)(?:\.(?:get|post|put|patch|delete))?\.[jt]s$/,
      (_, path) => [{ method: keepMethods(path.split('.').slice(-2, -1))[0] ?? 'ANY' }],
    ],
    // A folder named `index` holds the children of `index.vue`.
    [/^(?:app\/)?pages\/(.+)\.vue$/, () => [{ method: 'GET' }], /(?<=^|\/)index\//g],
  ],
};

const RAZOR_PAGE = /(?:^|\/)(?:Areas\/([^/]+\/))?Pages\/(?!Shared\/)(.+)\.cshtml(\.cs)?$/;
const MAY_BE_ROUTE = /(^|\/)(app|pages|routes|server)\//;

const getRoutedPackages = query(FRAME, 'routedPackages', ({ map }) =>
  map.packages.flatMap(({ folder, dependencies, devDependencies }) =>
    (map.roleOfFolder(folder) ?? 'source') === 'source'
      ? Object.keys(CONVENTIONS)
          .filter((name) => name in dependencies || name in devDependencies)
          .map((framework) => ({ folder, framework }))
      : [],
  ),
);

/** A folder in parentheses only groups files. */
const toUrl = (place: string): string =>
  `/${place
    .replace(/(^|\/)[iI]ndex$/, '')
    .split('/')
    .filter((part) => part && !/^\(.*\)$/.test(part))
    .join('/')}`;

const RAZOR_HANDLER = /^On(Get|Post|Put|Patch|Delete)([A-Z]\w*?)??(?:Async)?$/; // OnPostUpdateAsync
const HANDLER_SEGMENT = /\/\{handler\??\}/;

/** A handler's name goes where the template has a place for it, or else in the query. */
function listRazorHandlers(page: string, { symbols }: FileFacts): [place: string, Answer[]][] {
  const locate = (name?: string): string =>
    name && !HANDLER_SEGMENT.test(page)
      ? `${page}?handler=${name}`
      : page.replace(HANDLER_SEGMENT, name ? `/${name}` : '');
  const handlers = symbols.flatMap((symbol) => {
    const [, verb, name] = RAZOR_HANDLER.exec(symbol.name) ?? [];
    return verb ? { method: verb.toUpperCase(), name, symbol } : [];
  });
  const isShown = handlers.some(({ method, name }) => method === 'GET' && !name);
  return [...(isShown ? [] : [{ method: 'GET', name: undefined }]), ...handlers].map((answer) => [
    locate(answer.name),
    [answer],
  ]);
}

/** A page's model answers for it where it has one. A Blazor component's template is always its whole path. */
function listRazorPages({ tree }: Frame, path: string, facts: FileFacts): [place: string, Answer[]][] {
  const [, area = '', page, isModel] = RAZOR_PAGE.exec(path) ?? [];
  const locate = (template = ''): string =>
    /^~?\//.test(template) ? template.replace('~', '') : joinRoute(toUrl(area + page), template);
  if (isModel) {
    const { pages } = readPageDirectives(tree.text(path.replace(/\.cs$/, '')) ?? '');
    return listRazorHandlers(locate(pages?.[0]?.template), facts);
  }
  if (!path.endsWith('.razor') && (!page || tree.has(`${path}.cs`))) return [];
  return (facts.declared?.pages ?? []).map(({ template, line }) => [
    locate(template),
    [{ method: 'GET', line }],
  ]);
}

export function readFileRoutes(frame: Frame, path: string, facts: FileFacts): Endpoint[] {
  const toEndpoints = (place: string, answers: readonly Answer[]): Endpoint[] =>
    answers.map(({ method, symbol, line }) => ({
      router: '#file',
      method,
      path: toUrl(place),
      line: symbol?.line ?? line ?? 1,
      handler: symbol && symbol.name !== 'default' ? { name: symbol.name } : undefined,
    }));
  if (/\.(razor|cshtml(\.cs)?)$/.test(path))
    return listRazorPages(frame, path, facts).flatMap(([place, answers]) => toEndpoints(place, answers));
  if (!MAY_BE_ROUTE.test(path)) return [];
  return getRoutedPackages(frame)
    .filter(({ folder }) => isInside(folder, path))
    .flatMap(({ folder, framework }) =>
      (CONVENTIONS[framework] ?? []).flatMap(([file, listAnswers, omitted]) => {
        const place = file.exec(path.slice(inFolder(folder, '').length))?.[1];
        if (place === undefined) return [];
        return toEndpoints(omitted ? place.replace(omitted, '') : place, listAnswers(facts, path));
      }),
    );
}
