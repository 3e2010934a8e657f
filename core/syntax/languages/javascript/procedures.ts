// The procedures and subrouters of a tRPC router: `t.router({ list: publicProcedure.query(…) })`.
import type { Expression } from 'oxc-parser';
import type { CodeSymbol } from '../../facts/types.ts';
import { simpleName, toSymbol } from './members.ts';
import type { SourceFile } from './source-file.ts';
import { indexAt, type Token, textAt, tokenAt } from './tokens.ts';

const MAKES_ROUTER = /^(createTRPCRouter|router)$/;
const KINDS = new Set(['query', 'mutation', 'subscription']);

/** The indexes of the tokens directly between two braces. A nested pair is given by its two brackets. */
function listOuterTokens(tokens: readonly Token[], open: number): number[] {
  const indexes: number[] = [];
  for (
    let at = open + 1;
    at < tokenAt(tokens, open).partner;
    at = Math.max(at + 1, tokenAt(tokens, at).partner)
  )
    indexes.push(at);
  return indexes;
}

/** Read from tokens, because the parser is not given a call's arguments. */
export function readProcedures(file: SourceFile, parent: string, value: Expression | null): CodeSymbol[] {
  if (value?.type !== 'CallExpression' || !MAKES_ROUTER.test(simpleName(value) ?? '')) return [];
  const { tokens } = file;
  const close = indexAt(tokens, value.end - 1);
  const open = tokenAt(tokens, close).partner + 1;
  if (textAt(tokens, open) !== '{') return [];
  const outer = listOuterTokens(tokens, open);
  const keys = outer.filter(
    (at) =>
      (at === open + 1 || textAt(tokens, at - 1) === ',') &&
      /^[\w$]+$/.test(textAt(tokens, at)) &&
      /^[:,}]$/.test(textAt(tokens, at + 1)),
  );
  return keys.map((key, place) => {
    const own = outer.filter((at) => at >= key && at < (keys[place + 1] ?? Infinity));
    const last = own.findLast((at) => textAt(tokens, at) !== ',') ?? key;
    const name = textAt(tokens, key);
    const kind = own.map((at) => textAt(tokens, at)).findLast((text, at) => at > 0 && KINDS.has(text));
    const span = { start: tokenAt(tokens, key).start, end: tokenAt(tokens, last).start + 1 };
    return {
      ...toSymbol(file, span, name, 'property', kind ? `${name}: ${kind}` : name),
      parent,
      exported: true,
    };
  });
}
