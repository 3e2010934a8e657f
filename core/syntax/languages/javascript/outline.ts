import type { OxcError, ParserOptions, Program } from 'oxc-parser';
import { parseSync } from 'oxc-parser/src-js/bindings';
import type { ParsedFacts } from '../../facts/types.ts';
import { chainsTooDeeply } from './chains.ts';
import { elide, type Pair } from './hollow.ts';
import type { SourceFile } from './source-file.ts';
import { tokenAt } from './tokens.ts';

export type OxcLanguage = NonNullable<ParserOptions['lang']>;

export interface TopLevel {
  statements: Program['body'];
  problem?: ParsedFacts['problem'];
}

/** With fewer tokens, a second parse costs more than the whole tree does. */
const WORTH_HOLLOWING = 80;

const errorOffset = (error: OxcError | undefined): number => error?.labels[0]?.start ?? 0;

function parse(text: string, lang: OxcLanguage): { statements: Program['body']; fatal?: OxcError } {
  const result = parseSync('source', text, {
    lang,
    sourceType: 'unambiguous',
    preserveParens: false,
  });
  const program: Program = JSON.parse(result.program).node;
  // An error that the parser recovered from loses nothing, and is often legal under some compiler option.
  return { statements: program.body, fatal: program.body.length === 0 ? result.errors.at(-1) : undefined };
}

/** A stray bracket at the end makes the parser check everything and then hand over no tree. */
function isWellFormed(source: string, lang: OxcLanguage): boolean {
  const { errors } = parseSync('source', `${source}\n;)`, { lang, sourceType: 'unambiguous' });
  return errors.some((error) => errorOffset(error) === source.length + 2);
}

/** The whole statements that come before an error. */
function statementsBefore(file: SourceFile, offset: number, lang: OxcLanguage): Program['body'] {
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
export function parseTopLevel(file: SourceFile, bodies: readonly Pair[], lang: OxcLanguage): TopLevel {
  if (chainsTooDeeply(file.tokens))
    return { statements: [], problem: { reason: 'has an expression too long to parse' } };
  const parseHollowed = (): ReturnType<typeof parse> | undefined =>
    file.balanced ? parse(elide(file, bodies, lang !== 'jsx'), lang) : undefined;
  const quick = file.tokens.length > WORTH_HOLLOWING ? parseHollowed() : undefined;
  if (quick && !quick.fatal && isWellFormed(file.source, lang)) return quick;
  const whole = parse(file.source, lang);
  if (!whole.fatal) return whole;
  const blanked = quick ?? parseHollowed();
  const offset = Math.min(errorOffset(whole.fatal), file.source.length - 1);
  return {
    statements: blanked && !blanked.fatal ? blanked.statements : statementsBefore(file, offset, lang),
    problem: { reason: `syntax error: ${whole.fatal.message.slice(0, 120)}`, line: file.findLine(offset) },
  };
}
