import type { Views } from '../protocol.ts';
import { byId, fill, plural, span } from './dom.ts';
import { renderMarkdown } from './markdown.ts';

const TONES: Record<string, string> = { Errors: 'error', Warnings: 'warning' };

/** A fold's title, without the count that changes with each edit. */
const nameFold = (fold: Element): string => fold.firstChild?.textContent?.replace(/ \(\d+\)$/, '') ?? '';

export function showCheck({ markdown, errors, warnings }: Views['check']): void {
  const unfolded = Array.from(byId('check').querySelectorAll('details[open]'), nameFold);
  const blocks = renderMarkdown(markdown);
  for (const block of blocks) {
    if (block instanceof HTMLDetailsElement) block.open = unfolded.includes(nameFold(block));
    if (block instanceof HTMLHeadingElement) block.className = TONES[block.textContent ?? ''] ?? '';
  }
  fill('check', ...blocks);
  fill(
    'check-count',
    errors > 0 && span('tag error', plural(errors, 'error')),
    warnings > 0 && span('tag warning', plural(warnings, 'warning')),
  );
}
