import { memoize } from '../../base/memo.ts';
import { shortHash } from '../../base/text/hash.ts';
import type { RepoFile } from '../../graph/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import type { Pin } from './claim.ts';
import { hashShape } from './content.ts';
import { exactFinder, hashOfCode, looseFinder, type Span } from './quote.ts';

/** A file with its text. */
export interface Opened {
  file: RepoFile;
  lines: readonly string[];
}

const INTRODUCES = /^\s*(\/\/|\/\*|\*|#|@)/;

const getExact = memoize(({ lines }: Opened) => exactFinder(lines));
const getLoose = memoize(({ lines }: Opened) => looseFinder(lines));

/** The innermost declaration that holds a span. A comment belongs to the declaration that it introduces. */
function findHolder({ file, lines }: Opened, span: Span): CodeSymbol | undefined {
  let first = span.line;
  while (INTRODUCES.test(lines[first - 1] ?? '')) first++;
  const findInnermost = (start: number): CodeSymbol | undefined =>
    file.facts?.symbols
      .filter(({ line, endLine }) => line <= start && endLine >= Math.max(start, span.endLine))
      .sort((a, b) => a.endLine - a.line - (b.endLine - b.line))[0];
  return findInnermost(first) ?? findInnermost(span.line);
}

function hashSpan(opened: Opened, span: Span): Pick<Pin, 'lines' | 'shape' | 'symbol' | 'body'> {
  const holder = findHolder(opened, span);
  return {
    lines: hashOfCode(opened.lines.slice(span.line - 1, span.endLine).join('\n')),
    shape: hashShape(opened.file),
    symbol: holder && qualifiedName(holder),
    body: holder?.body && shortHash(holder.signature + holder.body),
  };
}

/** Checks a quote against the blob, from line `from` on. Undefined when it is not there. */
export function pinQuote(opened: Opened, quote: string, from = 1): Pin | undefined {
  const { path, blob } = opened.file;
  const exact = getExact(opened)(quote).find(({ line }) => line >= from);
  // As `findPin` will see it: without a first or last line that holds only brackets.
  const span = exact && getLoose(opened)(quote).find(({ line }) => line >= exact.line);
  return span && blob ? { path, quote, blob, ...span, ...hashSpan(opened, span) } : undefined;
}

/** Where the pinned code is in this file: its whole function must be unchanged, or else its lines. */
export function findPin(opened: Opened, pin: Pin): Span | undefined {
  const holds = (span: Span): boolean => {
    const { shape, symbol, body, lines } = hashSpan(opened, span);
    // The release that made the pin may not have read the members of this kind of declaration.
    const isInMember = !pin.body && symbol?.startsWith(`${pin.symbol}.`);
    if (symbol !== pin.symbol && !isInMember) return false;
    if (pin.shape !== undefined && shape === pin.shape) return true;
    return pin.body ? body === pin.body : lines === pin.lines;
  };
  return getLoose(opened)(pin.quote)
    .sort((a, b) => Math.abs(a.line - pin.line) - Math.abs(b.line - pin.line))
    .find(holds);
}
