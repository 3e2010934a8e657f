import type { Import } from '../../facts/types.ts';
import { unquote } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { joined } from '../braces/header.ts';
import { References, startsUpper } from '../braces/references.ts';
import type { Declarations } from './declarations.ts';
import { findNesting, listConstants } from './nesting.ts';

const IN_INTERPOLATION = /(?<![\w.:])(?=[A-Z])(?<=#\{[^{}"']{0,80})\w+(?:::[A-Z]\w*)*/g;
const EXPANDED = /^File\.expand_path\(["']([^"'#]+)["'],__(dir|FILE)__\)/;

const camelize = (name: string): string =>
  name.replace(/(?:^|_)(\w)/g, (_, letter: string) => letter.toUpperCase());
const singular = (name: string): string => name.replace(/ies$/, 'y').replace(/(ss|x|ch|sh)es$|s$/, '$1');

function toImport(tokens: Tokens, at: number, word: string): Pick<Import, 'specifier' | 'form'> | undefined {
  let argument = tokens.is(at + 1, '(') ? at + 2 : at + 1;
  if (word === 'autoload') argument += 3;
  const expanded = EXPANDED.exec(joined(tokens, argument, Math.min(argument + 8, tokens.count)));
  if (expanded)
    return { specifier: `${expanded[2] === 'FILE' ? 'file/' : ''}${expanded[1]}`, form: 'relative' };
  if (!tokens.isString(argument) || !/^["']/.test(tokens.text(argument)) || tokens.is(argument + 1, '+'))
    return undefined;
  const specifier = unquote(tokens.text(argument));
  const isRelative = word === 'require_relative' || specifier.startsWith('#{__dir__}/');
  const path = specifier.replace('#{__dir__}/', '');
  return path.includes('#{') ? undefined : { specifier: path, ...(isRelative && { form: 'relative' }) };
}

export function readRubyImports(tokens: Tokens, { symbols }: Declarations): Import[] {
  const imports: Import[] = [];
  forEachWord(
    tokens,
    ['require', 'require_relative', 'require_dependency', 'autoload', 'load'],
    (at, word) => {
      const found = tokens.is(at - 1, '.') ? undefined : toImport(tokens, at, word);
      if (!found) return;
      const line = tokens.line(at);
      const lazy =
        word === 'autoload' ||
        symbols.some((symbol) => symbol.body && symbol.line <= line && line <= symbol.endLine);
      imports.push({ ...found, line, names: [], ...(lazy && { lazy }) });
    },
  );
  return imports;
}

/** The model that a Rails association at a token stands for. */
function readAssociation(tokens: Tokens, at: number, word: string): string | undefined {
  if (word === 'class_name' && tokens.isString(at + 2)) return unquote(tokens.text(at + 2));
  if (!/^(?:belongs_to|has_one|has_many|has_and_belongs_to_many)$/.test(word) || !tokens.is(at + 1, ':'))
    return undefined;
  const name = tokens.text(at + 2);
  return camelize(word.endsWith('many') ? singular(name) : name);
}

/** Constants as written, once in each class or module, and the methods called on any receiver. */
export function scanRubyReferences(tokens: Tokens, { symbols, inert }: Declarations): References {
  const references = new References();
  const constants = listConstants(symbols);
  const scopes = new Map<number, string>();
  const add = (name: string, line: number): void => {
    if (!scopes.has(line)) scopes.set(line, findNesting(constants, line)[0]?.name ?? '');
    references.add(name, line, scopes.get(line));
  };
  const touches = (at: number): boolean => tokens.end(at - 1) === tokens.start(at);
  for (let at = 0; at < tokens.count; at++) {
    const line = tokens.line(at);
    const word = tokens.text(at);
    if (tokens.isString(at) && word.includes('#{'))
      for (const name of word.match(IN_INTERPOLATION) ?? []) add(name, line);
    if (!tokens.isWord(at) || inert[at]) continue;
    if (tokens.is(at - 1, '.') && !tokens.is(at - 2, '.')) {
      references.addMember(
        touches(at + 1) && /^[?!]$/.test(tokens.text(at + 1)) ? word + tokens.text(at + 1) : word,
      );
    } else if (!startsUpper(word)) {
      const model = word.includes('_') ? readAssociation(tokens, at, word) : undefined;
      if (model) add(model, line);
    } else {
      const isRooted = tokens.isOperator(at - 2, '::');
      // `:Symbol`, `@Variable`, `Key:`, `<<~HEREDOC` and `value::Name` look up no constant from here.
      const isOther = isRooted
        ? touches(at - 2) && /[\w)]$/.test(tokens.text(at - 3))
        : touches(at) && /^[:@$~]$/.test(tokens.text(at - 1));
      const from = isRooted ? at - 2 : at;
      while (tokens.isOperator(at + 1, '::') && startsUpper(tokens.text(at + 3))) at += 3;
      const isKey = tokens.is(at + 1, ':') && touches(at + 1) && !tokens.is(at + 2, ':');
      if (!isOther && !isKey) add(joined(tokens, from, at + 1), line);
    }
  }
  return references;
}
