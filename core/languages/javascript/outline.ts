import { type OxcError, type ParserOptions, type Program, parseSync } from 'oxc-parser';
import type { ParsedFacts } from '../../facts/types.ts';
import type { SourceFile } from './source-file.ts';
import { endsOperand, isMember, type Token, textAt, tokenAt } from './tokens.ts';

// Handing a syntax tree from the parser to JavaScript costs several times what parsing does, and most
// of a tree is the inside of functions. So the parser gets the file with those blanked.

export type Dialect = NonNullable<ParserOptions['lang']>;

/** The token indexes of a function's braces. */
export type Body = { open: number; close: number };

export interface Outline {
  statements: Program['body'];
  problem?: ParsedFacts['problem'];
}

const CONTROL = new Set(['if', 'for', 'while', 'switch', 'catch', 'with', 'await']);
const ENDS_HEADER = new Set([
  ';',
  '=',
  'const',
  'export',
  'interface',
  'namespace',
  'module',
  'enum',
  'global',
  'import',
]);

/** The outermost function bodies, in order. One that is missed only costs time. */
export function functionBodies(tokens: readonly Token[]): Body[] {
  const bodies: Body[] = [];
  let header: 'class' | 'return type' | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const { text, partner } = tokens[index] as Token;
    if (text === 'class' && !isMember(tokens, index)) header = 'class';
    else if (text === ':' && textAt(tokens, index - 1) === ')') header ??= 'return type';
    else if (header === 'return type' && ENDS_HEADER.has(text)) header = undefined;
    else if (text === '{' && partner > index) {
      const before = tokenAt(tokens, index - 1);
      const endsHeader = endsOperand(tokens, index - 1) || before.text === '>' || before.text === 'void';
      const follows =
        before.text === ')' ? !CONTROL.has(textAt(tokens, before.partner - 1)) : header !== undefined;
      const isBody = before.text === '=>' || (header !== 'class' && endsHeader && follows);
      if (endsHeader) header = undefined;
      if (isBody) {
        bodies.push({ open: index, close: partner });
        index = partner;
      }
    }
  }
  return bodies;
}

function withoutBodies({ source, tokens }: SourceFile, bodies: readonly Body[]): string {
  let text = '';
  for (const { open, close } of bodies) {
    text += source.slice(text.length, tokenAt(tokens, open).start + 1);
    text += ' '.repeat(tokenAt(tokens, close).start - text.length);
  }
  return text + source.slice(text.length);
}

const offsetOf = (error: OxcError | undefined): number => error?.labels[0]?.start ?? 0;

function parse(text: string, lang: Dialect): { statements: Program['body']; fatal?: OxcError } {
  const { program, errors } = parseSync('source', text, {
    lang,
    sourceType: 'unambiguous',
    preserveParens: false,
  });
  // An error that the parser recovered from loses nothing, and is often legal under some compiler option.
  return { statements: program.body, fatal: program.body.length === 0 ? errors.at(-1) : undefined };
}

/** A stray bracket at the end makes the parser check everything and then hand over no tree. */
function isWellFormed(source: string, lang: Dialect): boolean {
  const { errors } = parseSync('source', `${source}\n;)`, { lang, sourceType: 'unambiguous' });
  return errors.some((error) => offsetOf(error) === source.length + 2);
}

/** The whole statements that come before an error. */
function statementsBefore(file: SourceFile, offset: number, lang: Dialect): Program['body'] {
  let end = 0;
  for (let index = 0; index < file.tokens.length; index++) {
    const { kind, start, partner, text } = tokenAt(file.tokens, index);
    if (start > offset) break;
    if (kind === 'word' && file.source[start - 1] === '\n') end = start;
    if (partner > index) index = partner;
    else if (kind === 'mark' && '([{'.includes(text)) break;
  }
  return parse(file.source.slice(0, end), lang).statements;
}

/** The file's top-level statements, with the offsets that they have in its source. */
export function outlineOf(file: SourceFile, bodies: readonly Body[], lang: Dialect): Outline {
  const blanked = file.balanced && bodies.length > 0 ? parse(withoutBodies(file, bodies), lang) : undefined;
  if (blanked && !blanked.fatal && isWellFormed(file.source, lang)) return blanked;
  const whole = parse(file.source, lang);
  if (!whole.fatal) return whole;
  const offset = Math.min(offsetOf(whole.fatal), file.source.length - 1);
  return {
    statements: blanked && !blanked.fatal ? blanked.statements : statementsBefore(file, offset, lang),
    problem: { reason: `syntax error: ${whole.fatal.message.slice(0, 120)}`, line: file.lineOf(offset) },
  };
}
