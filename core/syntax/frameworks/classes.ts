// Classes and structs with their annotated members, which is how most frameworks declare controllers and models.
import type { Tokens } from '../lexing/tokens.ts';
import {
  type Call,
  findStatementEnd,
  readChain,
  type Span,
  skipTypeArguments,
  spell,
  splitStatements,
} from './code.ts';

export interface Member {
  name: string;
  line: number;
  annotations: Call[];
  isMethod: boolean;
  /** The words before its name, such as `public static`. */
  modifiers: string;
  type: string;
  /** A field's initial value, or a method's body. */
  value?: Span;
}

export interface ClassDeclaration {
  name: string;
  line: number;
  annotations: Call[];
  bases: string[];
  /** From its modifiers to its body. */
  header: string;
  body: Span;
  members: Member[];
}

const CLASS_WORD = /^(class|interface|trait|record)$/;
const MODIFIERS =
  /\b(public|private|protected|internal|static|final|readonly|virtual|override|required|const|va[lr]|lateinit|async|declare)\b/g;

/** Reads `@Name(…)`, `#[Name(…)]` (which is lexed as `@[`) and `[Name(…), Other]`, and gives the token after them. */
function readAnnotations(tokens: Tokens, from: number, found: Call[]): number {
  const readOne = (start: number): number => {
    let at = start;
    while (tokens.is(at + 1, '\\') || (tokens.is(at + 1, ':') && !tokens.is(at + 2, ':'))) at += 2;
    const last = readChain(tokens, at).at(-1);
    if (last) found.push({ args: [], ...last });
    return last?.end ?? start + 1;
  };
  for (let at = from; ; ) {
    const opener = tokens.is(at, '@') ? at + 1 : at;
    if (tokens.is(opener, '[') && tokens.partner(opener) > opener) {
      for (const [start] of tokens.split(opener + 1, tokens.partner(opener))) readOne(start);
      at = tokens.after(opener);
    } else if (opener > at && !tokens.is(opener, 'interface')) at = readOne(opener);
    else return at;
  }
}

/** The end of a declaration's name and type: at its parameters, body, value or end. */
function findHeadEnd(tokens: Tokens, from: number, limit: number): number {
  const end = findStatementEnd(tokens, from, limit);
  let at = from;
  while (at < end && !/^[({=,]$/.test(tokens.text(at)))
    at = Math.max(skipTypeArguments(tokens, at), tokens.after(at));
  return Math.min(at, end);
}

function readMember(tokens: Tokens, from: number, limit: number, annotations: Call[]): [Member, end: number] {
  const headEnd = findHeadEnd(tokens, from, limit);
  const colon = tokens.find(':', from, headEnd);
  let at = colon - 1;
  if (tokens.is(at, '>')) at = tokens.find('<', from, at) - 1;
  while (at > from && !tokens.isWord(at)) at--;
  const isMethod = tokens.is(headEnd, '(') && colon === headEnd;
  let end = headEnd;
  // A body may open on the next line, and a C# property may have a value after its accessors.
  if (isMethod) while (end < limit && !/^[{;=@]$/.test(tokens.text(end))) end = tokens.after(end);
  const valueStart = tokens.is(end, '=') ? end + 1 : end;
  if (tokens.is(end, '{')) end = tokens.after(end);
  if (tokens.is(end, '=') || (!isMethod && tokens.is(end, '('))) end = findStatementEnd(tokens, end, limit);
  const before = spell(tokens, [from, at]);
  const member = {
    name: tokens.text(at),
    line: tokens.line(at),
    annotations,
    isMethod,
    modifiers: before.match(MODIFIERS)?.join(' ') ?? '',
    type:
      colon < headEnd
        ? spell(tokens, [colon + 1, headEnd])
        : before.replace(MODIFIERS, '').replace('$', '').trim(),
    value: end > valueStart ? ([valueStart, end] as const) : undefined,
  };
  return [member, Math.max(end, from + 1)];
}

/** The token of `class`, if only modifiers lie between `from` and it. */
function findClassWord(tokens: Tokens, from: number): number {
  for (let at = from; tokens.isWord(at) && tokens.line(at) === tokens.line(from); at++)
    if (CLASS_WORD.test(tokens.text(at)) && tokens.isWord(at + 1)) return at;
  return -1;
}

function readBody(tokens: Tokens, [from, to]: Span, classes: ClassDeclaration[]): Member[] {
  const members: Member[] = [];
  for (let next = from; next < to; ) {
    const annotations: Call[] = [];
    const start = readAnnotations(tokens, next, annotations);
    const word = findClassWord(tokens, start);
    if (word !== -1) next = readClass(tokens, [start, to], word, annotations, classes);
    else if (tokens.is(start, 'namespace')) {
      next = findHeadEnd(tokens, start, to);
      if (tokens.is(next, '{')) next++;
    } else if (tokens.isWord(start) && start < to) {
      const [member, end] = readMember(tokens, start, to, annotations);
      members.push(member);
      next = end;
    } else next = tokens.after(start);
  }
  return members;
}

function readClass(
  tokens: Tokens,
  [start, limit]: Span,
  word: number,
  annotations: Call[],
  classes: ClassDeclaration[],
): number {
  const bases: string[] = [];
  const members: Member[] = [];
  let at = skipTypeArguments(tokens, word + 2);
  const isOver = (): boolean => /^[{;@]$/.test(tokens.text(at)) || findClassWord(tokens, at) !== -1;
  for (; at < limit && !isOver(); at = Math.max(skipTypeArguments(tokens, at), tokens.after(at))) {
    // Kotlin's classes, and records, declare properties in the constructor.
    if (tokens.is(at, '(') && bases.length === 0)
      members.push(
        ...tokens
          .split(at + 1, tokens.partner(at))
          .flatMap((part) => readBody(tokens, part, []))
          .filter(({ modifiers }) => tokens.is(word, 'record') || /\bva[lr]\b/.test(modifiers)),
      );
    else if (/^[A-Z]/.test(tokens.text(at)) && !/^[.\\]$/.test(tokens.text(at + 1)))
      bases.push(tokens.text(at));
  }
  const hasBody = tokens.is(at, '{');
  const body: Span = hasBody ? [at + 1, tokens.partner(at)] : [at, at];
  const header = spell(tokens, [start, at]);
  classes.push({
    name: tokens.text(word + 1),
    line: tokens.line(word),
    annotations,
    bases,
    header,
    body,
    members,
  });
  members.push(...readBody(tokens, body, classes));
  return hasBody ? tokens.after(at) : at;
}

export function readBracedClasses(tokens: Tokens): ClassDeclaration[] {
  const classes: ClassDeclaration[] = [];
  readBody(tokens, [0, tokens.count], classes);
  return classes;
}

/** The assignments of an inner `class Meta` count as the outer class's, with `Meta` as their modifier. */
export function readIndentedClasses(tokens: Tokens): ClassDeclaration[] {
  const classes: ClassDeclaration[] = [];
  const measureIndent = (at: number): number =>
    tokens.start(at) - tokens.source.lastIndexOf('\n', tokens.start(at)) - 1;
  let open: ClassDeclaration | undefined;
  let [bodyIndent, inner] = [0, ''];
  for (const [from, to] of splitStatements(tokens, [0, tokens.count])) {
    const indent = measureIndent(from);
    const [name, line] = [tokens.text(from), tokens.line(from)];
    if (indent === 0) {
      const args = tokens.is(from + 2, '(') ? tokens.split(from + 3, tokens.partner(from + 2)) : [];
      const bases = args.flatMap((arg) => /^[\w.]+(?=$|\[)/.exec(spell(tokens, arg)) ?? []);
      const header = spell(tokens, [from, to]);
      open =
        name === 'class'
          ? { name: tokens.text(from + 1), line, annotations: [], bases, header, body: [to, to], members: [] }
          : undefined;
      if (open) classes.push(open);
      bodyIndent = 0;
    } else if (open) {
      open.body = [open.body[0], to];
      bodyIndent ||= indent;
      if (indent === bodyIndent) inner = name === 'class' ? tokens.text(from + 1) : '';
      const isField = tokens.isWord(from) && (tokens.is(from + 1, '=') || tokens.is(from + 1, ':'));
      if (!isField || (indent > bodyIndent && inner !== 'Meta')) continue;
      const equals = tokens.find('=', from, to);
      const value = equals < to ? ([equals + 1, to] as const) : undefined;
      open.members.push({
        name,
        line,
        annotations: [],
        isMethod: false,
        modifiers: inner,
        type: spell(tokens, [from + 2, equals]),
        value,
      });
    }
  }
  return classes;
}

/** Embedded structs are the bases, and a field's tag is its value. */
export function readStructs(tokens: Tokens): ClassDeclaration[] {
  const classes: ClassDeclaration[] = [];
  for (let at = 1; at < tokens.count; at++) {
    if (!tokens.is(at, 'struct') || !tokens.is(at + 1, '{') || !tokens.isWord(at - 1)) continue;
    const body: Span = [at + 2, tokens.partner(at + 1)];
    const own: ClassDeclaration = {
      name: tokens.text(at - 1),
      line: tokens.line(at),
      annotations: [],
      bases: [],
      header: '',
      body,
      members: [],
    };
    for (const [from, to] of splitStatements(tokens, body)) {
      const end = tokens.isString(to - 1) ? to - 1 : to;
      const written = spell(tokens, [from, end]);
      const value = end < to ? ([end, to] as const) : undefined;
      if (/^\*?[\w.]+$/.test(written)) own.bases.push(written.replace('*', ''));
      else
        own.members.push({
          name: tokens.text(from),
          line: tokens.line(from),
          annotations: [],
          isMethod: false,
          modifiers: '',
          type: spell(tokens, [from + 1, end]),
          value,
        });
    }
    classes.push(own);
    at = Math.max(at, body[1]);
  }
  return classes;
}
