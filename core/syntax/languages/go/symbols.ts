import { docSummary } from '../../facts/comments.ts';
import type { CodeSymbol } from '../../facts/types.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { commentAbove, forwardedCallee } from '../../lexing/mentions.ts';
import type { Declaration } from '../../lexing/skeleton.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { goSignature, parameterNames, splitEntries } from './lexicon.ts';

export const DECLARATIONS = [
  'function_declaration',
  'method_declaration',
  'type_spec',
  'type_alias',
  'const_spec',
  'var_spec',
];

export const isExported = (name: string): boolean => name.charAt(0) !== name.charAt(0).toLowerCase();

export function docAbove(tokens: Tokens, index: number): string | undefined {
  const comment = commentAbove(tokens, index).replace(/^\/\/(?:[a-z]+:|export |nolint| ?\+[a-z]).*\n?/gm, '');
  return comment ? docSummary(comment) : undefined;
}

type Described = Pick<CodeSymbol, 'kind' | 'signature' | 'parent'>;

function goSymbol(tokens: Tokens, name: number, from: number, to: number, described: Described): CodeSymbol {
  // A declaration outside a group has its comment above the keyword.
  const doc = docAbove(tokens, /^(type|var|const)$/.test(tokens.text(from - 1)) ? from - 1 : from);
  const text = tokens.text(name);
  const symbol: CodeSymbol = {
    name: text,
    kind: described.kind,
    exported: isExported(text),
    signature: described.signature,
    line: tokens.line(from),
    endLine: tokens.endLine(to - 1),
  };
  if (described.parent) symbol.parent = described.parent;
  if (doc) symbol.doc = doc;
  return symbol;
}

/** The last word outside brackets: the `T` of `r *pkg.T[K]`. */
function readTypeName(tokens: Tokens, from: number, to: number): string {
  let name = from;
  for (let index = from; index < to; index = tokens.after(index)) if (tokens.isWord(index)) name = index;
  return tokens.text(name);
}

export function readReceiver(tokens: Tokens, func: number): string {
  return readTypeName(tokens, func + 2, tokens.partner(func + 1));
}

function readFunction(tokens: Tokens, { type, from, to }: Declaration): CodeSymbol {
  const isMethod = type === 'method_declaration';
  const name = isMethod ? tokens.after(from + 1) : from + 1;
  const body = tokens.is(to - 1, '}') ? tokens.partner(to - 1) : to;
  const signature = goSignature(tokens, from, body);
  const symbol = goSymbol(tokens, name, from, to, { kind: isMethod ? 'method' : 'function', signature });
  if (isMethod) symbol.parent = readReceiver(tokens, from);
  if (body === to) return symbol;
  symbol.body = hashTokens(tokens, body + 1, to - 1);
  const parameters = parameterNames(tokens, tokens.find('(', name, body)).map((index) => tokens.text(index));
  const callee = forwardedCallee(tokens, body + (tokens.is(body + 1, 'return') ? 2 : 1), to - 1, parameters);
  if (callee) symbol.forwardsTo = callee;
  return symbol;
}

export function isEmbedded(tokens: Tokens, [from, to]: [number, number]): boolean {
  let end = tokens.is(from, '*') ? from + 2 : from + 1;
  if (tokens.is(end, '.')) end += 2;
  if (tokens.is(end, '[')) end = tokens.after(end);
  return end >= to || (end === to - 1 && tokens.isString(end));
}

/** The tokens of `a, b, c`. */
function readNameList(tokens: Tokens, from: number): number[] {
  const names = [from];
  for (let index = from; tokens.is(index + 1, ','); index += 2) names.push(index + 2);
  return names;
}

function readType(tokens: Tokens, { from, to }: Declaration): CodeSymbol[] {
  const opener = tokens.partner(to - 1);
  const hasBody = tokens.is(to - 1, '}');
  const keyword =
    hasBody && (opener === from + 2 || /^[\]=]$/.test(tokens.text(opener - 2)))
      ? tokens.text(opener - 1)
      : '';
  const kind = keyword === 'struct' || keyword === 'interface' ? keyword : 'type';
  const signature = goSignature(tokens, from, kind === 'type' ? to : opener);
  const owner = goSymbol(tokens, from, from, to, { kind, signature: `type ${signature}` });
  const entries = kind === 'type' ? [] : splitEntries(tokens, opener);
  const bases = entries
    .filter((entry) => isEmbedded(tokens, entry))
    .map(([start, end]) => readTypeName(tokens, start, end));
  if (bases.length > 0) owner.bases = bases;
  const named = kind === 'struct' ? entries.filter((entry) => !isEmbedded(tokens, entry)) : [];
  const fields = named.flatMap(([start]) => readNameList(tokens, start)).map((index) => tokens.text(index));
  if (fields.length > 0) owner.fields = fields;
  const methods = kind === 'interface' ? entries.filter(([start]) => tokens.is(start + 1, '(')) : [];
  return [
    owner,
    ...methods.map(([start, end]) =>
      goSymbol(tokens, start, start, end, {
        kind: 'method',
        parent: owner.name,
        signature: goSignature(tokens, start, end),
      }),
    ),
  ];
}

function readValues(tokens: Tokens, { type, from, to }: Declaration): CodeSymbol[] {
  const names = readNameList(tokens, from);
  const declaredType = goSignature(tokens, from + names.length * 2 - 1, tokens.find('=', from, to));
  const [kind, keyword] =
    type === 'const_spec' ? (['constant', 'const'] as const) : (['variable', 'var'] as const);
  return names.map((name) =>
    goSymbol(tokens, name, from, to, {
      kind,
      signature: `${keyword} ${tokens.text(name)} ${declaredType}`.trimEnd(),
    }),
  );
}

export function readGoSymbols(tokens: Tokens, declarations: readonly Declaration[]): CodeSymbol[] {
  return declarations
    .flatMap((declaration) => {
      if (declaration.type.endsWith('_declaration')) return readFunction(tokens, declaration);
      return declaration.type.startsWith('type')
        ? readType(tokens, declaration)
        : readValues(tokens, declaration);
    })
    .filter(({ name }) => name !== '_');
}
