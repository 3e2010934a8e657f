// Routes that are annotations on a class's methods: Spring, NestJS, ASP.NET and Symfony.

import type { ClassDeclaration, Member } from '../classes.ts';
import { type Call, findOption, keepPositional, readItems, readPair, readWords, type Span } from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Endpoint, Mount, Router } from '../types.ts';
import { KEPT_SLASH, keepMethods, orAny } from './paths.ts';

export interface ControllerStyle {
  /** The annotation that gives a class its prefix, or a method a path whatever its HTTP method. */
  prefix: RegExp;
  /** The annotations that make a method a route. */
  route: RegExp;
  isController(declaration: ClassDeclaration): boolean;
  /** Public methods are routes even without an annotation. */
  hasActions?: boolean;
  hasGlobalPrefix?: boolean;
  /** The method that answers for its class's own annotation, where no other has one. */
  invokes?: string;
  /** A path that is only a slash adds one to its prefix. */
  keepsSlash?: boolean;
}

const isAnnotated = ({ annotations }: ClassDeclaration | Member, name: RegExp): boolean =>
  annotations.some((own) => name.test(own.name));

export const SPRING: ControllerStyle = {
  prefix: /^(RequestMapping|Path)$/,
  route: /^((Get|Post|Put|Patch|Delete|Request)Mapping|GET|POST|PUT|PATCH|DELETE)$/,
  // A client spells out the routes that it calls in the same way.
  isController: (own) =>
    !isAnnotated(own, /^(FeignClient|RegisterRestClient)$/) &&
    (!/\binterface\b/.test(own.header) || !own.members.some((member) => isAnnotated(member, /^[A-Z]+$/))),
};

export const NEST: ControllerStyle = {
  prefix: /^Controller$/,
  route: /^(Get|Post|Put|Patch|Delete|Head|Options|All|Sse)$/,
  isController: (own) => isAnnotated(own, /Controller$/),
  hasGlobalPrefix: true,
};

export const ASP_NET: ControllerStyle = {
  prefix: /^Route(Prefix)?$/,
  route: /^(Http(Get|Post|Put|Patch|Delete|Head|Options)|AcceptVerbs)$/,
  isController: (own) =>
    [own.name, ...own.bases].some((name) => /Controller|EndpointBase/.test(name)) ||
    isAnnotated(own, /^(Route|ApiController)$/) ||
    own.members.some((member) => isAnnotated(member, /^Http[A-Z]/)),
  hasActions: true,
};

export const SYMFONY: ControllerStyle = {
  prefix: /^Route$/,
  route: /^Route$/,
  isController: () => true,
  invokes: '__invoke',
  keepsSlash: true,
};

const findArguments = ({ annotations }: ClassDeclaration | Member, name: string): Span[] =>
  annotations.find((own) => own.name === name)?.args ?? [];

function readPaths(source: Source, { name, args }: Call): string[] {
  const { tokens } = source;
  if (name === 'AcceptVerbs') return [source.readText(findOption(tokens, args, 'Route')) ?? []].flat();
  const value = findOption(tokens, args, 'value', 'path', 'template') ?? keepPositional(tokens, args)[0];
  // Symfony may have a path for each language.
  const items = value ? (readItems(tokens, value) ?? [value]) : [];
  return items.flatMap((item) => source.readText(readPair(tokens, item)?.[1] ?? item) ?? []);
}

const MVC_BASE = /(^|\.)(Controller(Base)?|(Api|OData)Controller)$/;
const MVC_SIGN =
  /\b(Microsoft\.AspNetCore|System\.Web)\b|ActionResult\b|\[(Http[A-Z]|Route\b|ApiController|Area\b)/;

/** Much besides ASP.NET has classes named `…Controller`, so the name alone makes no method a route. */
const hasConventionalActions = ({ tokens }: Source, { name, header, bases }: ClassDeclaration): boolean =>
  name.endsWith('Controller') &&
  !/\b(abstract|internal|private|static|interface)\b/.test(header) &&
  (bases.some((base) => MVC_BASE.test(base)) || MVC_SIGN.test(tokens.source));

function readMethod(
  source: Source,
  style: ControllerStyle,
  owner: ClassDeclaration,
  member: Member,
): Endpoint[] {
  const { tokens } = source;
  const isInvoked =
    member.name === style.invokes && !owner.members.some((own) => isAnnotated(own, style.route));
  const routes = (isInvoked ? owner : member).annotations.filter(({ name }) => style.route.test(name));
  const placings = member.annotations.filter((own) => style.prefix.test(own.name) && !routes.includes(own));
  const shared = placings.flatMap((own) => readPaths(source, own));
  const versions =
    findArguments(member, 'Version')[0] ?? findOption(tokens, findArguments(owner, 'Controller'), 'version');
  const common = {
    router: owner.name,
    handler: { name: `${owner.name}.${member.name}` },
    ...(style.hasActions && {
      action: {
        name: source.readText(findArguments(member, 'ActionName')[0]) ?? member.name.replace(/Async$/, ''),
        area: source.readText(findArguments(owner, 'Area')[0]),
      },
    }),
    ...(style.hasGlobalPrefix && { global: { versions: readWords(tokens, versions) } }),
  };
  if (routes.length === 0) {
    const isAction =
      style.hasActions &&
      /^public( async| virtual)*$/.test(member.modifiers) &&
      member.name !== owner.name &&
      !isAnnotated(member, /^NonAction$/);
    if (!isAction) return [];
    const line = placings[0] ? tokens.line(placings[0].at) : member.line;
    if (shared.length > 0) return shared.map((path) => ({ ...common, method: 'ANY', path, line }));
    return hasConventionalActions(source, owner)
      ? [{ ...common, method: 'ANY', path: '', line, isConventional: true }]
      : [];
  }
  return routes.flatMap((route) => {
    const own = isInvoked ? [] : readPaths(source, route);
    const paths = ([own, shared, ['']].find(({ length }) => length > 0) ?? []).map((path) =>
      style.keepsSlash && path === '/' ? KEPT_SLASH : path,
    );
    const methods = keepMethods([
      route.name.replace('Sse', 'Get'),
      ...(route.name === 'AcceptVerbs' ? route.args.flatMap((arg) => readWords(tokens, arg)) : []),
      ...readWords(tokens, findOption(tokens, route.args, 'method', 'methods')),
    ]);
    return paths.flatMap((path) =>
      orAny(methods).map((method) => ({ ...common, method, path, line: tokens.line(route.at) })),
    );
  });
}

export function readControllers(
  source: Source,
  classes: readonly ClassDeclaration[],
  style: ControllerStyle,
): Declarations {
  const controllers = classes.filter(style.isController);
  const routers = controllers.flatMap(({ name, annotations, bases: [base] }): Router[] => {
    const own = annotations.filter((annotation) => style.prefix.test(annotation.name));
    const prefixes = own.flatMap((annotation) => readPaths(source, annotation));
    return prefixes.length > 0 ? prefixes.map((prefix) => ({ name, prefix })) : [{ name, base }];
  });
  const endpoints = controllers.flatMap((owner) =>
    owner.members
      .filter(({ isMethod }) => isMethod)
      .flatMap((member) => readMethod(source, style, owner, member)),
  );
  // The routes of an interface or an abstract controller lie under the prefix of each class that takes them on.
  const mounts = controllers
    .filter(({ name }) => !style.hasActions && routers.some((own) => own.name === name && own.prefix))
    .flatMap(({ name, bases }) =>
      bases.map(
        (base): Mount => ({
          router: name,
          prefix: '',
          local: base,
          child: { name: base },
          replacesPrefix: true,
        }),
      ),
    );
  return {
    endpoints,
    mounts,
    routers: routers.filter(
      ({ name, prefix }) =>
        prefix !== undefined || style.hasActions || endpoints.some(({ router }) => router === name),
    ),
  };
}
