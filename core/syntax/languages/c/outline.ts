import { compose } from '../../../base/text/compose.ts';
import { NUMBER, type Tokens } from '../../lexing/tokens.ts';
import type { OutlineRules } from '../braces/dialect.ts';
import { isDirective } from '../braces/directives.ts';
import { afterGroup, lastOfName } from '../braces/header.ts';

const MACRO_NAME = /^(?:_*[A-Z][A-Z\d_]+|__\w+|_[A-Z]\w*_)$/;
const ATTRIBUTE =
  /^(?:__attribute(?:__)?|__declspec|alignas|_Alignas|__asm(?:__)?|_Pragma|__pragma|static_assert|_Static_assert)$/;
const TAG = /^(?:class|struct|union|enum)$/;
const SPECIFIER = /static|extern|inline|virtual|explicit|constexpr|friend|typedef/;
const INTRODUCER = /class|struct|union|enum|namespace|using|public|protected|private/;
const PRIMITIVE = /void|char|short|int|long|float|double|signed|unsigned|bool|auto/;
const QUALIFIER = compose()`^(?:${SPECIFIER}|${INTRODUCER}|const|volatile|mutable|typename|operator)$`;
const STARTS_DECLARATION = compose()`^(?:${PRIMITIVE}|${SPECIFIER}|${INTRODUCER}|template)$`;
const ENDS_FUNCTION_HEADER = /^(?:\)|override|final|noexcept)$/;
const KEEPS_OPERAND =
  /^(?:decltype|sizeof|typeof|noexcept|alignof|requires|explicit|void|int|char|long|bool)$/;

const startsStatement = (tokens: Tokens, previous: number): boolean =>
  previous === -1 ||
  /^[;{}]$/.test(tokens.text(previous)) ||
  (tokens.is(previous, ':') && /^(?:public|protected|private)$/.test(tokens.text(previous - 1)));

const endsType = (tokens: Tokens, at: number): boolean =>
  tokens.isWord(at) ? !QUALIFIER.test(tokens.text(at)) : /^[*&]$/.test(tokens.text(at));

/** Whether a type and a name follow, so that what stands before them can be neither. */
function startsDeclaration(tokens: Tokens, from: number): boolean {
  const at = tokens.is(from, 'const') ? from + 1 : from;
  if (!tokens.isWord(at)) return tokens.is(at, '~');
  if (STARTS_DECLARATION.test(tokens.text(at))) return true;
  let next = lastOfName(tokens, at) + 1;
  if (tokens.is(next, '<')) next = afterGroup(tokens, next);
  if (tokens.isWord(next)) return !(MACRO_NAME.test(tokens.text(next)) && tokens.is(next + 1, '('));
  return tokens.is(next, '*') || tokens.is(next, '&');
}

function isConstructor(tokens: Tokens, at: number): boolean {
  const name = tokens.text(at);
  return name.length < 12 && !name.includes('_') && tokens.source.includes(`class ${name}`);
}

/** `NAME(…)`, as a statement of its own, an annotation after a declarator, or a wrapper of the return type. */
function invocationEnd(tokens: Tokens, at: number, previous: number): number {
  const end = tokens.after(at + 1);
  if (startsStatement(tokens, previous)) {
    if (isConstructor(tokens, at)) return at;
    if (tokens.is(end, '{') || tokens.is(end, ';')) return tokens.after(end);
    const isReturnType = tokens.isWord(end) && tokens.is(end + 1, '(') && !MACRO_NAME.test(tokens.text(end));
    return isReturnType ? at : end;
  }
  const before = tokens.text(previous);
  const isAfterName =
    tokens.isWord(previous) && (endsType(tokens, previous - 1) || tokens.is(previous - 1, '>'));
  const isAfterHeader =
    ENDS_FUNCTION_HEADER.test(before) || (before === 'const' && tokens.is(previous - 1, ')'));
  return isAfterHeader || TAG.test(before) || (isAfterName && !STARTS_DECLARATION.test(before)) ? end : at;
}

function bareMacroEnd(tokens: Tokens, at: number, previous: number): number {
  const before = tokens.text(previous);
  if (TAG.test(before)) {
    const isBeforeName = tokens.isWord(at + 1) && !tokens.is(at + 1, 'final');
    return isBeforeName && /^(?:[{:]|final)$/.test(tokens.text(at + 2)) ? at + 1 : at;
  }
  if (ENDS_FUNCTION_HEADER.test(before) || (before === 'const' && tokens.is(previous - 1, ')'))) {
    return at + 1;
  }
  const isAlone = at + 1 === tokens.count || tokens.is(at + 1, '}') || isDirective(tokens, at + 1);
  if (isAlone) return startsStatement(tokens, previous) ? at + 1 : at;
  const isBeforeName = tokens.isWord(at + 1) && endsType(tokens, previous);
  return isBeforeName || startsDeclaration(tokens, at + 1) ? at + 1 : at;
}

/** With no preprocessor, a macro is known by its capitals and by standing where no type or name can. */
function decorationEnd(tokens: Tokens, at: number, previous: number): number {
  if (tokens.is(at, '[')) return tokens.is(at + 1, '[') ? tokens.after(at) : at;
  if (!tokens.isWord(at)) return at;
  const word = tokens.text(at);
  const hasArguments = tokens.is(at + 1, '(') && !tokens.is(at + 2, '*');
  if (ATTRIBUTE.test(word)) return hasArguments ? tokens.after(at + 1) : at + 1;
  if (tokens.is(at + 1, ':') && /^(?:slots|Q_SLOTS)$/.test(word)) return at + 1;
  if (!MACRO_NAME.test(word)) return at;
  return hasArguments ? invocationEnd(tokens, at, previous) : bareMacroEnd(tokens, at, previous);
}

function opensScope(tokens: Tokens, at: number, soFar: boolean): boolean {
  if (tokens.is(at, 'extern')) return tokens.isString(at + 1) && tokens.is(at + 2, '{');
  if (tokens.is(at, 'namespace')) return true;
  if (tokens.is(at, 'class') || tokens.is(at, 'struct') || tokens.is(at, 'union'))
    return !tokens.is(at - 1, 'enum');
  if (tokens.is(at, '(')) return soFar && tokens.is(tokens.after(at), '>');
  return soFar && !tokens.is(at, '=');
}

/** Parameters hold the worst of the macros, and a signature is read from the tokens anyway. */
function emptiesParentheses(tokens: Tokens, opener: number): boolean {
  const isDeclarator = /^[*&^]$/.test(tokens.text(opener + 1)) || tokens.is(tokens.after(opener), '(');
  const isArguments = tokens.kinds[opener + 1] === NUMBER || tokens.isString(opener + 1);
  const isAfterName = tokens.isWord(opener - 1) || tokens.is(opener - 1, ')');
  const isReturnType =
    tokens.isWord(tokens.after(opener)) &&
    tokens.is(tokens.after(opener) + 1, '(') &&
    MACRO_NAME.test(tokens.text(opener - 1));
  return (
    isAfterName &&
    !isDeclarator &&
    !isArguments &&
    !isReturnType &&
    !KEEPS_OPERAND.test(tokens.text(opener - 1))
  );
}

export const C_OUTLINE: OutlineRules = {
  decorationEnd,
  opensScope,
  emptiesParentheses,
  cutsValues: false,
  placeholder: (literal) => (literal[0] === '#' ? '' : undefined),
};
