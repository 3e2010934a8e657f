// The routes that one line of Rails or Laravel stands for.
import { toSingular } from '../../../base/text/inflect.ts';
import {
  type Call,
  findOption,
  readChain,
  readItems,
  readPair,
  readTypeName,
  readWords,
  type Span,
} from '../code.ts';
import type { Source } from '../source.ts';
import type { Endpoint } from '../types.ts';
import { joinRoute } from './paths.ts';
import type { Place } from './routers.ts';

/** Each action's name in Rails and in Laravel, its methods, and its path below the collection or one member. */
const ACTIONS = [
  { rails: 'index', laravel: 'index', methods: ['GET'], path: '' },
  { rails: 'create', laravel: 'store', methods: ['POST'], path: '' },
  { rails: 'new', laravel: 'create', methods: ['GET'], path: 'form', isForm: true },
  { rails: 'show', laravel: 'show', methods: ['GET'], path: '', isMember: true },
  { rails: 'edit', laravel: 'edit', methods: ['GET'], path: 'edit', isMember: true, isForm: true },
  { rails: 'update', laravel: 'update', methods: ['PATCH', 'PUT'], path: '', isMember: true },
  { rails: 'destroy', laravel: 'destroy', methods: ['DELETE'], path: '', isMember: true },
];

export interface Resource {
  collection: string;
  member: string;
  only?: readonly string[];
  except: readonly string[];
  hasForms: boolean;
  /** Other words for `new` and `edit` in the path. */
  rename?(action: string): string | undefined;
}

export function expandResource(
  naming: 'rails' | 'laravel',
  resource: Resource,
): { action: string; method: string; path: string }[] {
  const { collection, member, only, except, hasForms } = resource;
  return ACTIONS.flatMap(({ [naming]: action, methods, path, isMember, isForm }) => {
    if ((isForm && !hasForms) || except.includes(action) || (only && !only.includes(action))) return [];
    const full = joinRoute(isMember ? member : collection, path && (resource.rename?.(action) ?? action));
    return methods.map((method) => ({ action, method, path: full }));
  });
}

/** `Route::apiResource('albums.songs', Controller::class)->only(…)`, and the plural that takes a table of them. */
export function readLaravelResource(source: Source, call: Call, place: Place): Endpoint[] {
  const { tokens } = source;
  const chain = readChain(tokens, call.at);
  const readFilter = (name: string): string[] | undefined => {
    const option = findOption(tokens, call.args.slice(1), name);
    return (chain.find((step) => step.name === name)?.args ?? (option && [option]))?.flatMap((arg) =>
      readWords(tokens, arg),
    );
  };
  const [first, second] = call.args;
  const pairs: [string, Span | undefined][] = call.name.endsWith('s')
    ? ((first && readItems(tokens, first)) ?? []).map((item) => readPair(tokens, item) ?? ['', undefined])
    : [[source.readText(first) ?? '', second]];
  const isSingleton = /singleton/i.test(call.name);
  const isChained = (name: string): boolean => chain.some((step) => step.name === name);
  const lacking = isChained('creatable')
    ? ['index']
    : ['index', 'create', 'store', ...(isChained('destroyable') ? [] : ['destroy'])];
  const renamed = chain.find(({ name }) => name === 'parameters')?.args ?? [];
  const toMember = (name: string): string => {
    const last = name.replace(/.*\//, '');
    return `${name}/{${source.readText(findOption(tokens, renamed, last)) ?? toSingular(last).replaceAll('-', '_')}}`;
  };
  return pairs.flatMap(([name, controller]) => {
    const parents = name.split('.');
    const own = parents.pop() ?? '';
    const nest = parents.map(toMember).reduce(joinRoute, '');

    return expandResource('laravel', {
      collection: joinRoute(nest, own),
      member: isSingleton ? joinRoute(nest, own) : joinRoute(isChained('shallow') ? '' : nest, toMember(own)),
      only: readFilter('only'),
      except: [...(readFilter('except') ?? []), ...(isSingleton ? lacking : [])],
      hasForms: !call.name.startsWith('api'),
    }).map(({ action, method, path }) => ({
      router: place.router,
      method,
      path: joinRoute(place.prefix, path),
      line: tokens.line(call.at),
      handler: { name: `${readTypeName(tokens, controller)}.${action}` },
    }));
  });
}
