// The calls in one function whose target the file itself spells out: by a name, or by a receiver's stated type.
import type { CodeSymbol, Language } from '../facts/types.ts';
import type { Tokens } from '../lexing/tokens.ts';
import { findChainStart, findStatementEnd, readChain, type Span } from './code.ts';
import { LEXERS } from './lexers.ts';
import { Source } from './source.ts';

export interface Callee {
  /** Such as `save` or `users.save`; only the method's name where there is a `type`. */
  name: string;
  /** The stated type of its receiver. */
  type?: string;
  /** The module whose member it is, where that was imported whole. */
  specifier?: string;
}

/** A function; or the statement at a line; or, with neither, the code outside all functions and classes. */
export interface Caller {
  symbol?: CodeSymbol;
  line?: number;
}

const SELF = /^(this|self|cls|static|Self)$/;
const DECLARES = /^(function|def|func|fn|fun|class|new|@)$/;

/** The one type that the file gives to a variable or a field, wherever it gives one. */
function findStatedType(text: string, name: string): string | undefined {
  const statements = [
    String.raw`\b([A-Z]\w*)(?:<[^<>()]*>)?\??[ ]\$?${name}\s*[;,)=]`, // UserStore users;
    String.raw`\b${name}\s*:\s*([A-Z]\w*)\s*[;,)=\n]`, // users: UserStore
    String.raw`\b${name}[ \t]+\*?(?:\w+\.)?([A-Z]\w*)\s*[,)\n]`, // users *store.Users
    String.raw`\b${name}\s*:?=\s*(?:new |&)(?:\w+\.)?([A-Z]\w*)[({]`, // users = new UserStore(
    String.raw`\b${name} = (?:\w+::)*([A-Z]\w*)::(?:new|default)\(`, // users = UserStore::new(
  ];
  // The patterns are slow on a whole file.
  const lines = `${text
    .split('\n')
    .filter((line) => line.includes(name))
    .join('\n')}\n`;
  const types = new Set(
    statements.flatMap((pattern) => Array.from(lines.matchAll(new RegExp(pattern, 'g')), ([, type]) => type)),
  );
  return types.size === 1 ? [...types][0] : undefined;
}

function findSpan(tokens: Tokens, { symbol, line }: Caller): Span {
  const findLine = (wanted: number): number => {
    let at = 0;
    while (at < tokens.count && tokens.line(at) < wanted) at++;
    return at;
  };
  if (symbol) return [findLine(symbol.line), findLine(symbol.endLine + 1)];
  if (!line) return [0, tokens.count];
  // A procedure is one item of its router.
  const from = findLine(line);
  return [from, tokens.find(',', from, findStatementEnd(tokens, from))];
}

export function listCallees(
  text: string,
  language: Language | undefined,
  symbols: readonly CodeSymbol[],
  caller: Caller,
): Callee[] {
  const tokens = LEXERS[language?.family ?? '']?.(text);
  if (!tokens) return [];
  const source = new Source(tokens, symbols);
  const { symbol } = caller;
  const [from, to] = findSpan(tokens, caller);
  const isLocal = (name: string, at: number): boolean => {
    const binding = source.findBinding(name, at);
    const isImport =
      binding &&
      /^(await )?(require|import)\b/.test(
        tokens.source.slice(tokens.start(binding.value[0]), tokens.end(binding.value[0] + 1)),
      );
    return (
      (binding &&
        !isImport &&
        binding.at >= from &&
        binding.at < to &&
        !symbols.some((own) => own.name === name)) ||
      new RegExp(String.raw`\(.*\b${name}\b`).test(symbol?.signature ?? '')
    );
  };
  const isElsewhere = (line: number): boolean =>
    !symbol &&
    !caller.line &&
    symbols.some((own) => !/^(constant|variable)$/.test(own.kind) && own.line <= line && line <= own.endLine);
  const callees: Callee[] = [];
  for (let at = from; at < to; at++) {
    if (
      !tokens.isWord(at) ||
      findChainStart(tokens, at) !== at ||
      (/^[.>]$/.test(tokens.text(at - 1)) && !tokens.isOperator(at - 2, '=>'))
    )
      continue;
    const steps = readChain(tokens, at);
    const last = steps.findIndex(({ args }) => args);
    const names = steps.slice(0, last + 1).map(({ name }) => name);
    const [head = '', name, receiver] = [names[0], names.at(-1), names.at(-2)];
    if (!name || DECLARES.test(tokens.text(at - 1)) || isElsewhere(tokens.line(at))) continue;
    const specifier = receiver && source.findNamespace(head);
    if (specifier) {
      callees.push({ name: names.slice(1).join('.'), specifier });
      continue;
    }
    const isOwn =
      receiver && names.length === 2 && (SELF.test(head) || symbol?.signature.startsWith(`func (${head} `));
    const isVariable =
      (receiver && /^[a-z_]/.test(receiver)) || (receiver && names.length > 2 && /^[a-z]/.test(head));
    const type = isOwn
      ? symbol?.parent
      : isVariable && (names.length === 2 || SELF.test(head) || isLocal(head, at))
        ? findStatedType(text, receiver)
        : undefined;
    if (type) callees.push({ name, type });
    else if (!SELF.test(head) && !isLocal(head, at)) callees.push({ name: names.join('.') });
  }
  return callees;
}
