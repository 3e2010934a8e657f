import { lineCounter, withoutComments } from '../source-text.ts';
import type { Backend, RoutePart } from './route.ts';

const VERBS = 'Get|Post|Put|Patch|Delete|Head';
const TOKEN = new RegExp(
  [
    String.raw`[[,]\s*(?:Http(?<verb>${VERBS})|Route(?:Prefix)?)\b(?=\s*[(\],])(?:\s*\(\s*(?:template:\s*)?@?"(?<path>[^"]*)")?`,
    String.raw`\b(?:public (?:\w+ ){0,3})?class\s+(?<type>\w+)(?:<[^>]*>)?(?:\([^)]*\))?(?:\s*:\s*(?<base>\w+))?`,
    String.raw`\bpublic\s[^;={}\n]{0,300}?\b(?<action>\w+)\(`,
  ].join('|'),
  'g',
);
const MAP = new RegExp(String.raw`(?:\b(\w+)\s*=\s*)?\b(\w+)\s*\.Map(${VERBS}|Group)\(\s*"([^"]*)"`, 'g');

type Attribute = { verb?: string; path?: string; line: number };

function actionHandlers(owner: string, action: string, attributes: readonly Attribute[]): RoutePart[] {
  const verbs = attributes.filter(({ verb }) => verb);
  const routes = attributes.filter(({ verb }) => !verb);
  return (verbs.length > 0 ? verbs : routes).flatMap((attribute) =>
    (attribute.path !== undefined || routes.length === 0 ? [attribute] : routes).map(({ path = '' }) => ({
      type: 'handler' as const,
      owner,
      action: action.replace(/Async$/, ''),
      method: attribute.verb?.toUpperCase(),
      path,
      line: attribute.line,
    })),
  );
}

function findControllers(text: string): RoutePart[] {
  const lineAt = lineCounter(text);
  const found: RoutePart[] = [];
  let attributes: Attribute[] = [];
  let owner = '';
  for (const { groups: { verb, path, type, base, action } = {}, index } of text.matchAll(TOKEN)) {
    if (!type && !action) {
      attributes.push({ verb, path, line: lineAt(index) });
      continue;
    }
    if (action) found.push(...actionHandlers(owner, action, attributes));
    // Any other class is data, and the actions after a nested one are still the controller's.
    else if (type && (attributes.length > 0 || /Controller/.test(`${type} ${base}`))) {
      owner = type;
      found.push({ type: 'owner', name: type, prefix: attributes[0]?.path, base });
    }
    attributes = [];
  }
  return found;
}

/** Minimal APIs, where a leading slash does not leave the group. */
function findMinimalApis(text: string): RoutePart[] {
  const lineAt = lineCounter(text);
  return Array.from(
    text.matchAll(MAP),
    ({ 1: child = '', 2: owner = '', 3: verb = '', 4: path = '', index }) =>
      verb === 'Group'
        ? { type: 'mount', parent: owner, child, prefix: path }
        : { type: 'handler', owner, method: verb.toUpperCase(), path, line: lineAt(index) },
  );
}

function read(source: string): RoutePart[] {
  if (!/Controller|\.Map[A-Z]|\[(Route|Http)/.test(source)) return [];
  const text = withoutComments(source);
  return [...findControllers(text), ...findMinimalApis(text)];
}

export const dotnet: Backend = { extensions: ['.cs'], defaultPrefix: 'api', read };
