// Routers that a function is given, whose prefix only its callers know.
import { compose } from '../../../base/text/compose.ts';
import { readLeadingChain, type Span, spell } from '../code.ts';
import type { Source } from '../source.ts';
import type { RouterParameter } from '../types.ts';

/** A value of such a type is the whole application, so it has no prefix. */
const APPLICATION_TYPE =
  /\w+\.Engine|echo\.Echo|fiber\.App|chi\.Mux|http\.ServeMux|Express|Application|FastAPI|Flask/;
/** ASP.NET's groups are made by `MapGroup`, whose file is always read. */
const HOST_TYPE = /WebApplication|IEndpointRouteBuilder/;
const GROUP_TYPE = /gin\.RouterGroup|echo\.Group|fiber\.Router|RouteGroupBuilder/;
const OTHER_TYPE = /gin\.IRoute[rs]|chi\.Router|mux\.Router|routegroup\.Bundle/;
const IS_APPLICATION = compose()`\b(?:${APPLICATION_TYPE}|${HOST_TYPE})\b|^(?:app|application|server)$|^(?:app|server)\s*:\s*any$`;
const IS_GROUP = compose()`${GROUP_TYPE}|[gG]roup\b|Blueprint\b`;
const TYPED_NAME = compose('g')`(\w+)[ \t]+\*?(?:${APPLICATION_TYPE}|${GROUP_TYPE}|${OTHER_TYPE})\b`; // api *gin.RouterGroup

/** The names that Go gives a router's type, also where the function only passes them on. */
export const listTypedRouters = ({ tokens }: Source): string[] =>
  Array.from(tokens.source.matchAll(TYPED_NAME), ([, name = '']) => name);

/** A field of this type was made from another router, wherever it was filled in. */
export const isGroupField = ({ tokens }: Source, name: string): boolean =>
  new RegExp(String.raw`\n\t${name} +\*?(?:${GROUP_TYPE.source})\b`).test(tokens.source);

/** The opening parenthesis of the parameters of each function around a token, the innermost first. */
function listParameterLists(source: Source, at: number): number[] {
  const { tokens } = source;
  const openers: number[] = [];
  for (let body = source.findParent(at); body !== -1; body = source.findParent(body)) {
    const isArrow = tokens.isOperator(body - 2, '=>');
    const closer = isArrow ? body - 3 : body - 1;
    const opener = tokens.is(body, '{') && tokens.is(closer, ')') ? tokens.partner(closer) : -1;
    if (opener !== -1 && (isArrow || /^func(tion)?$/.test(tokens.text(opener - 1)))) openers.push(opener);
  }
  const owner = source.findFunction(at);
  let name = at;
  while (owner && name > 0 && tokens.line(name - 1) >= owner.line) name--;
  while (owner && name < at && !(tokens.is(name, owner.name) && tokens.is(name + 1, '('))) name++;
  return name < at ? [...openers, name + 1] : openers;
}

/** The parameter that a name means at a token, if it is one. */
export function findParameter(
  source: Source,
  name: string,
  at: number,
): Omit<RouterParameter, 'router'> | undefined {
  const { tokens } = source;
  const declares = new RegExp(String.raw`^${name}\b|\s${name}$`);
  for (const opener of listParameterLists(source, at)) {
    const written = tokens
      .split(opener + 1, tokens.partner(opener))
      .map((span) => spell(tokens, span))
      .filter((text) => !/^(self|cls)$/.test(text));
    const place = written.findIndex((text) => declares.test(text));
    const own = written[place];
    if (own !== undefined)
      return {
        name,
        place,
        isApplication: IS_APPLICATION.test(own) || undefined,
        isGroup: IS_GROUP.test(own) || undefined,
      };
  }
  return undefined;
}

const VARIABLE_PART = /\$\{[^}]*\}|<[^>]*>|\{[^}]*\}|[:*]\w+/g;

/** A helper adds the routes that its callers name, as with `/${folder}/<path>`, and has none of its own. */
export const isCallersPath = (source: Source, path: string, at: number): boolean =>
  !/\w/.test(path.replace(VARIABLE_PART, '')) &&
  [...path.matchAll(/\$\{(\w+)\}/g)].some(([, name = '']) => findParameter(source, name, at));

/** The type of the variable that a chain such as `app.orders.Register` starts with, or the function that made it. */
export function findHolder(source: Source, [at]: Span): string | undefined {
  const { tokens } = source;
  const name = tokens.text(at);
  const value = source.findBinding(name, at)?.value;
  if (value)
    return readLeadingChain(tokens, value)
      .map((step) => step.name)
      .join('.');
  return new RegExp(String.raw`[(, ]${name} \*?([\w.]+)`).exec(source.findFunction(at)?.signature ?? '')?.[1];
}

/** The type that a struct in this text gives to a field, as `orders.Module`. */
export const findFieldType = (text: string, field: string): string | undefined =>
  new RegExp(String.raw`\n\t${field} +\*?(\w+(?:\.\w+)?)\s`).exec(text)?.[1];
