import { firstWhere } from '../../../base/text/order.ts';
import type { Import, ImportedName } from '../../facts/types.ts';
import { membersTaken, membersUsed, patternKeys, toImported } from './bindings.ts';
import type { Pair } from './hollow.ts';
import type { SourceFile } from './source-file.ts';
import { readString, spells, textAt, tokenAt } from './tokens.ts';

const PROMISE_METHODS = new Set(['then', 'catch', 'finally']);

/** The names taken from a module that tokens `first` to `last` evaluate to. */
function namesTaken(file: SourceFile, first: number, last: number): ImportedName[] {
  const { tokens } = file;
  const isWrapped = textAt(tokens, first - 1) === '(' && tokenAt(tokens, first - 1).partner === last + 1;
  const members = isWrapped ? membersTaken(file, first - 1, last + 1) : membersTaken(file, first, last);
  if (members) return toImported(members);
  if (textAt(tokens, last + 1) === '(') return toImported(['default']);
  const isBound =
    textAt(tokens, first - 1) === '=' && /^(?:const|let|var|import|,)$/.test(textAt(tokens, first - 3));
  if (isBound) return membersUsed(file, first - 2);
  const before = tokenAt(tokens, first - 1);
  const isStatement =
    before.kind === 'mark' ? /^[;{})]?$/.test(before.text) : !/^(?:return|default)$/.test(before.text);
  return isStatement ? [] : toImported(['*']);
}

function isInBody(bodies: readonly Pair[], index: number): boolean {
  const body = bodies[firstWhere(bodies.length, (at) => (bodies[at] as Pair).close > index)];
  return body !== undefined && body.open < index;
}

function requireTraits(
  file: SourceFile,
  index: number,
  close: number,
  bodies: readonly Pair[],
): Partial<Import> {
  const { tokens } = file;
  const form = 'require';
  if (membersTaken(file, index, close) === undefined && textAt(tokens, close + 1) !== '(') {
    if (spells(tokens, index - 4, ['module', '.', 'exports', '=']))
      return { form, reexport: true, names: toImported(['*', 'default']) };
    if (spells(tokens, index - 4, ['exports', '.']) && textAt(tokens, index - 1) === '=') {
      return { form, reexport: true, names: [{ name: '*', as: textAt(tokens, index - 2) }] };
    }
  }
  const lazy = textAt(tokens, index - 1) === '=>' || isInBody(bodies, index);
  return { form, names: namesTaken(file, index, close), ...(lazy && { lazy }) };
}

function dynamicTraits(file: SourceFile, index: number, close: number, typed: boolean): Partial<Import> {
  const { tokens } = file;
  const before = textAt(tokens, index - 1);
  if (before === 'await') return { lazy: true, names: namesTaken(file, index - 1, close) };
  const member = textAt(tokens, close + 1) === '.' ? textAt(tokens, close + 2) : undefined;
  if (typed && (before === 'typeof' || (member && !PROMISE_METHODS.has(member))))
    return { typeOnly: true, names: toImported([member ?? '*']) };
  return {
    lazy: true,
    names: toImported(
      spells(tokens, close + 1, ['.', 'then', '(', '(', '{']) ? patternKeys(file, close + 5) : ['*'],
    ),
  };
}

/** `require('x')` and `import('x')`, wherever they stand. */
export function calledImports(file: SourceFile, bodies: readonly Pair[], typed: boolean): Import[] {
  const { tokens } = file;
  return [...file.findMentions('require'), ...file.findMentions('import')].flatMap((index) => {
    const specifier = textAt(tokens, index + 1) === '(' ? readString(tokens, index + 2) : undefined;
    const close = tokenAt(tokens, index + 1).partner;
    if (!specifier || close === -1 || !/^[,)]$/.test(textAt(tokens, index + 3))) return [];
    const { text, start } = tokenAt(tokens, index);
    const traits =
      text === 'require'
        ? requireTraits(file, index, close, bodies)
        : dynamicTraits(file, index, close, typed);
    return [{ specifier, line: file.findLine(start), names: [], ...traits }];
  });
}

const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)/;
const JSDOC_IMPORT =
  /[{<|&, ]import\(["']([^"'\n]+)["']\)(?:\.([\w$]+))?|@import [^@'"]{1,400}["']([^"'\n]+)["']/g;

/** Triple-slash references, and the types that JavaScript imports in JSDoc. */
export function commentImports(file: SourceFile, typed: boolean): Import[] {
  return file.comments.flatMap(({ text, start }): Import[] => {
    const [, attribute, target] = REFERENCE.exec(text) ?? [];
    if (target) {
      const specifier = attribute === 'path' && !target.startsWith('.') ? `./${target}` : target;
      return [{ specifier, line: file.findLine(start), names: [], typeOnly: true, form: 'reference' }];
    }
    if (typed || !text.startsWith('/**') || !text.includes('import')) return [];
    return Array.from(text.split('@example')[0]?.matchAll(JSDOC_IMPORT) ?? [], (match) => ({
      specifier: match[1] ?? match[3] ?? '',
      line: file.findLine(start + match.index),
      names: toImported([match[2] ?? '*']),
      typeOnly: true,
      form: 'jsdoc',
    }));
  });
}
