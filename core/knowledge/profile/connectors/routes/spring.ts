import { compose } from '../../../../base/text/compose.ts';
import { findLiterals, lineCounter, withoutComments } from '../source-text.ts';
import type { Backend, RoutePart } from './route.ts';

const MAPPING = /@(Get|Post|Put|Patch|Delete|Request)Mapping\b(?:\s*\(((?:"[^"\n]*"|[^()"])*)\))?/;
const TOKEN = compose('g')`${MAPPING}|(?<![\w.:])(?:class|interface)\s+([A-Z]\w*)`;
const PATHS = /(?:^|\b(?:value|path)\s*=)\s*("[^"]*"|[{[](?:"[^"]*"|[^"}\]])*[}\]])/;
const ANNOTATION = /@[\w.]+(?:\((?:"[^"\n]*"|[^()"]|\([^()]*\))*\))?/; // @Tag(name = "orders")
const MODIFIER = /\b(?:public|final|abstract|open|internal)\b/;
const BEFORE_A_TYPE = compose()`^(?:\s|${ANNOTATION}|${MODIFIER})*(?:class|interface)\b`;

function read(source: string): RoutePart[] {
  const text = withoutComments(source);
  // A Feign client spells out the routes that it calls in the same way.
  if (text.includes('@FeignClient')) return [];
  const lineAt = lineCounter(text);
  const found: RoutePart[] = [];
  let owner = '';
  let prefix: string | undefined;
  for (const { 0: token, 1: verb, 2: code = '', 3: type, index } of text.matchAll(TOKEN)) {
    const paths = findLiterals(PATHS.exec(code)?.[1] ?? '""');
    const end = index + token.length;
    if (type) {
      // A nested class with no mapping is data, and the methods after it are still the controller's.
      if (owner && prefix === undefined && text[text.lastIndexOf('\n', index) + 1]?.trim() === '') continue;
      owner = type;
      found.push({ type: 'owner', name: type, prefix });
      prefix = undefined;
    } else if (BEFORE_A_TYPE.test(text.slice(end, end + 1000))) {
      prefix = paths[0];
    } else if (
      code.trim() === '' ||
      PATHS.test(code) ||
      !/^\s*[\w.]+\s*($|[,+])|\b(value|path)\s*=/.test(code)
    ) {
      const method = verb === 'Request' ? /RequestMethod\.(\w+)/.exec(code)?.[1] : verb?.toUpperCase();
      for (const path of paths) found.push({ type: 'handler', owner, method, path, line: lineAt(index) });
    }
  }
  return found;
}

export const spring: Backend = { extensions: ['.java', '.kt'], defaultPrefix: 'api', read };
