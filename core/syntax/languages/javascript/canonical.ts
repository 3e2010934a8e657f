import { endsOperand, type Token, textAt, tokenAt, tokenEnd } from './tokens.ts';

const LEVELS = [
  ',',
  '= => += -= *= /= ||= &&= ??= yield',
  '? :',
  '?? ||',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< > <= >= in instanceof as satisfies',
  '<<',
  '+ -',
  '* / %',
  '**',
  '! ~ typeof await void delete keyof',
  '. ?. ( [',
];
const PRECEDENCE = new Map(LEVELS.flatMap((level, rank) => level.split(' ').map((text) => [text, rank])));
const LOWEST_BINARY = 3;
const TIGHTEST = LEVELS.length - 1;

/** Whether a parenthesis opens a call's arguments, or the parameters of a call signature. */
function isCall(tokens: readonly Token[], open: number): boolean {
  const before = tokenAt(tokens, open - 1);
  if (before.text === '>' && tokenEnd(before) === tokenAt(tokens, open).start) return true;
  const isSignature =
    /^(?:[;>]|void)$/.test(before.text) && textAt(tokens, tokenAt(tokens, open).partner + 1) === ':';
  return isSignature || before.text === '?.' || endsOperand(tokens, open - 1);
}

/** Formatters add and remove parentheses that change nothing; calls and real grouping stay. */
function parenthesesMatter(tokens: readonly Token[], open: number): boolean {
  const close = tokenAt(tokens, open).partner;
  if (textAt(tokens, close + 1) === '=>') return false;
  if (close <= open + 1 || isCall(tokens, open)) return true;
  const last = tokenAt(tokens, close - 1);
  if (last.kind === 'literal' && last.text === '>') return false;
  let loosest = TIGHTEST;
  for (let index = open + 1; index < close; index++) {
    const { kind, text, partner } = tokenAt(tokens, index);
    if (kind !== 'literal') loosest = Math.min(loosest, PRECEDENCE.get(text) ?? TIGHTEST);
    if (partner > index) index = partner;
  }
  const left = PRECEDENCE.get(textAt(tokens, open - 1)) ?? 0;
  const right = PRECEDENCE.get(textAt(tokens, close + 1)) ?? 0;
  const leftBinds = left >= LOWEST_BINARY && left < TIGHTEST && left >= loosest;
  return (
    leftBinds ||
    (right >= LOWEST_BINARY && right > loosest) ||
    (loosest < LOWEST_BINARY && right === 2 && textAt(tokens, close + 1) === '?')
  );
}

const KEY_START = new Set(['{', ',', ';']);

function canonicalString(tokens: readonly Token[], index: number): string {
  const raw = textAt(tokens, index).slice(1, -1);
  const content = raw.includes('\\') ? raw.replace(/\\(["'])|(\\[\s\S])/g, '$1$2') : raw;
  const [before, after] = [textAt(tokens, index - 1), textAt(tokens, index + 1)];
  if (after === ':' && KEY_START.has(before) && /^[A-Za-z_$][\w$]*$/.test(content)) return content;
  return `'${content}'`;
}

const isJsxSpace = (tokens: readonly Token[], open: number): boolean =>
  tokenAt(tokens, open).partner === open + 2 && /^['"] ['"]$/.test(textAt(tokens, open + 1));

const CLOSERS = new Set([')', ']', '}', '>']);

/**
 * Each token as every formatter would agree to spell it, or '' where formatters differ on whether to
 * write it: semicolons, trailing commas, separators between braces, idle parentheses, a union's leading bar.
 */
export function canonicalTexts(tokens: readonly Token[]): string[] {
  const texts = tokens.map((token) => token.text);
  const brackets: string[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text, partner } = tokens[index] as Token;
    if (kind === 'word') continue;
    if (kind === 'string') texts[index] &&= canonicalString(tokens, index);
    else if (kind === 'literal') {
      if (text.length > 1 && /^[\d.]/.test(text) && Number.isFinite(Number(text)))
        texts[index] = String(Number(text));
    } else if (partner > index) {
      brackets.push(text);
      if (text === '(' && !parenthesesMatter(tokens, index)) texts[index] = texts[partner] = '';
      else if (text === '{' && isJsxSpace(tokens, index)) texts.fill('', index, partner + 1);
    } else if (partner !== -1) brackets.pop();
    else if (text === ';') texts[index] = '';
    else if (text === ',') {
      if (brackets.at(-1) === '{' || CLOSERS.has(textAt(tokens, index + 1))) texts[index] = '';
    } else if (text === '|' && isLeadingBar(tokens, index)) texts[index] = '';
  }
  return texts;
}

function isLeadingBar(tokens: readonly Token[], index: number): boolean {
  const before = textAt(tokens, index - 1);
  return before !== '>' && before !== 'void' && !endsOperand(tokens, index - 1);
}
