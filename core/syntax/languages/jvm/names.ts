import { docSummary } from '../../facts/comments.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState, Rule } from '../braces/dialect.ts';
import { joined } from '../braces/header.ts';
import { chainsInHoles } from '../braces/interpolation.ts';
import { dottedChain, References, startsUpper } from '../braces/references.ts';
import { markInert } from '../braces/rules.ts';
import { isTypeKind } from '../braces/walk.ts';

const NOT_CALLED = new Set(
  'if for while switch when catch try return throw synchronized super this assert else in is as fun get set do finally init constructor by'.split(
    ' ',
  ),
);

export const PACKAGE: Rule = {
  read: (site) => {
    const { tokens, file, from, to } = site;
    markInert(site);
    file.namespace = joined(tokens, from + 1, tokens.find(';', from, to)).replaceAll('`', '');
    const comment = tokens.comments.findLast(({ before }) => before <= from)?.text ?? '';
    if (comment.startsWith('/**') && !/copyright|licen[cs]e/i.test(comment)) file.doc = docSummary(comment);
  },
};

export const IMPORT: Rule = {
  read: (site) => {
    const { tokens, file, from, to } = site;
    markInert(site);
    const isStatic = tokens.is(from + 1, 'static');
    const alias = tokens.find('as', from, to);
    const end = Math.min(alias, tokens.find(';', from, to));
    const path = joined(tokens, from + (isStatic ? 2 : 1), end).replaceAll('`', '');
    const dot = path.lastIndexOf('.');
    file.imports.push({
      specifier: path.slice(0, Math.max(dot, 0)),
      line: tokens.line(from),
      names: [{ name: path.slice(dot + 1), ...(alias < to && { as: tokens.text(alias + 1) }) }],
      ...(isStatic && { form: 'static' }),
    });
  },
};

/** `a.b.Type.Nested.member`, cut after the first member; undefined for a chain that starts at a value. */
function typeChain(chain: readonly string[]): string | undefined {
  const type = chain.findIndex(startsUpper);
  if (type === -1 || (type > 0 && (chain[0] === 'this' || !/[a-z]/.test(chain[type] ?? ''))))
    return undefined;
  const member = chain.findIndex((part, at) => at > type && !startsUpper(part));
  const end = member === -1 ? chain.length : chain[member] === 'class' ? member : member + 1;
  return chain.slice(0, end).join('.');
}

/** Kotlin's `val name` and `name: Type`, which hide a top-level declaration of that name. */
function findLocals(tokens: Tokens): Set<string> {
  const locals = new Set<string>();
  for (let at = 1; at < tokens.count; at++) {
    if (!tokens.isWord(at)) continue;
    const isTyped = tokens.is(at + 1, ':') && (tokens.is(at - 1, '(') || tokens.is(at - 1, ','));
    const isBound = tokens.is(at - 1, 'val') || tokens.is(at - 1, 'var') || tokens.isOperator(at + 1, '->');
    if ((isTyped || isBound) && !tokens.is(at + 2, ':') && !tokens.is(at + 1, '.'))
      locals.add(tokens.text(at));
  }
  return locals;
}

export function scanJvmReferences(tokens: Tokens, file: FileState, isKotlin: boolean): References {
  const references = new References();
  const locals = isKotlin ? findLocals(tokens) : new Set<string>();
  const imported = new Set(file.imports.flatMap(({ names }) => names.map(({ name, as }) => as ?? name)));
  for (let at = 0; at < tokens.count; at++) {
    if (isKotlin && tokens.isString(at)) {
      for (const chain of chainsInHoles(tokens.text(at))) references.add(chain, tokens.line(at));
    }
    if (!tokens.isWord(at) || file.inert[at]) continue;
    const word = tokens.text(at);
    const isCall = tokens.is(at + 1, '(') || (isKotlin && tokens.is(at + 1, '{'));
    const isPassed = tokens.isOperator(at - 2, '::');
    if (isPassed || (tokens.is(at - 1, '.') && !tokens.is(at - 2, '.'))) {
      if (isCall || isKotlin || isPassed) references.addMember(word);
      if (!isPassed || !isKotlin || tokens.isWord(at - 3)) continue;
    }
    const own = file.declared.get(word);
    if (isTypeKind(own) || own === 'constant') continue;
    const chain =
      startsUpper(word) || tokens.is(at + 1, '.') ? typeChain(dottedChain(tokens, at)) : undefined;
    if (chain) references.add(chain, tokens.line(at));
    else if (imported.has(word)) references.add(word, tokens.line(at));
    else if (own || locals.has(word) || NOT_CALLED.has(word)) continue;
    else if (isCall || isPassed || (isKotlin && tokens.is(at + 1, '<')))
      references.add(`${word}()`, tokens.line(at));
    else if (isKotlin && /[A-Z]/.test(word) && !tokens.is(at + 1, '=')) references.add(word, tokens.line(at));
  }
  return references;
}
