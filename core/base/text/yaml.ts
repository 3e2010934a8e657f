import type { CST, Document, LineCounter } from 'yaml';
import { InputError } from '../errors.ts';
import { MAX_JSON_DEPTH } from './json.ts';

const FIX = 'Correct the YAML: indent with spaces, and quote text that holds ": " or starts with * or !.';

type Fail = (offset: number, reason: string) => never;

/** The bundle runs a required library at the first call, where an import would run it at every start. */
export const loadYaml = (): typeof import('yaml') => require('yaml');

/** Watches the depth while it reads, since the next stage recurses. */
function* readTokens(text: string, lines: LineCounter, fail: Fail): Generator<CST.Token> {
  const { Lexer, Parser } = loadYaml();
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_JSON_DEPTH)
      fail(parser.offset, `nested deeper than ${MAX_JSON_DEPTH} levels`);
  }
  yield* parser.end();
}

/** The library's own check compares each key with every other. */
function requireUniqueKeys(yaml: Document, fail: Fail): void {
  const { isScalar, visit } = loadYaml();
  visit(yaml, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const { key } of items) {
        if (!isScalar(key) || key.source === undefined || key.source === '<<') continue;
        if (seen.has(key.source))
          fail(key.range?.[0] ?? 0, `"${key.source}" is there twice, and keys must be unique`);
        seen.add(key.source);
      }
    },
  });
}

function readAll(text: string, file: string, schema: 'core' | 'failsafe'): [Document[], LineCounter, Fail] {
  const { Composer, LineCounter } = loadYaml();
  const lines = new LineCounter();
  const fail: Fail = (offset, reason) => {
    throw new InputError(file, lines.linePos(offset).line, reason, FIX);
  };
  const composer = new Composer({ schema, merge: true, uniqueKeys: false, logLevel: 'error' });
  return [[...composer.compose(readTokens(text, lines, fail), true, text.length)], lines, fail];
}

/** One document, with every value as text: a name such as 2.0 or a keyword such as "no" stays as it was typed. */
export function parseYaml(text: string, file: string): { yaml: Document; lines: LineCounter } {
  const [[first, second], lines, fail] = readAll(text, file, 'failsafe');
  const yaml = first as Document;
  const problem = yaml.errors[0] ?? yaml.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (problem) fail(problem.pos[0], problem.message);
  if (second) fail(second.range?.[0] ?? 0, 'holds more than one YAML document');
  requireUniqueKeys(yaml, fail);
  return { yaml, lines };
}

/** The values in another tool's file, whose tags may be unknown here. A broken file has none. */
export function readYamlDocuments(text: string | undefined): unknown[] {
  try {
    const [documents = []] = text ? readAll(text, '', 'core') : [];
    return documents.some(({ errors }) => errors.length > 0) ? [] : documents.map((yaml) => yaml.toJS());
  } catch {
    // It is nested too deeply, or has an alias or a merge that the library will not expand.
    return [];
  }
}
