import { countTokens } from '../../base/text/tokens.ts';
import { type DocPlan, lineCost, renderDocument, type Section } from '../../documents/budget.ts';
import type { NoteMention } from './notes.ts';

/** What `show` says of one symbol or file, before it is cut to a budget. */
export type Page = Pick<DocPlan, 'title' | 'intro' | 'sections'>;

const ENDS_IN_LEFT_OUT = /\nLeft out for space:.*$/;
const WAY_OUT = 'Raise the budget.';

export function renderPage(page: Page, budget: number): string {
  const text = renderDocument({
    ...page,
    path: '',
    header: '',
    budget: budget - lineCost(WAY_OUT),
  }).text.trim();
  return ENDS_IN_LEFT_OUT.test(text) ? `${text} ${WAY_OUT}` : text;
}

/** Each page gets an equal share, and what a short one leaves goes to the longer ones. */
export function renderPages(pages: readonly Page[], budget: number): string[] {
  const texts = pages.map((page) => renderPage(page, budget));
  const sizes = texts.map((text) => countTokens(text) + 1);
  const order = sizes.map((_, at) => at).sort((a, b) => (sizes[a] as number) - (sizes[b] as number));
  let room = budget;
  for (const [done, at] of order.entries()) {
    const share = Math.floor(room / (pages.length - done));
    if ((sizes[at] as number) > share) texts[at] = renderPage(pages[at] as Page, share - 1);
    room -= countTokens(texts[at] as string) + 1;
  }
  return texts;
}

export const sumCosts = (lines: readonly string[]): number =>
  lines.reduce((sum, line) => sum + lineCost(line), 0);

/** A round budget that holds these lines, and some of each other section. */
export const suggestBudget = (lines: readonly string[]): number =>
  Math.ceil((sumCosts(lines) * 1.5) / 500 + 1) * 500;

/** For `Section.more`. */
export const pointTo =
  (command: string) =>
  (cut: number): string =>
    `… and ${cut} more: ${command}`;

export const buildNotesSection = (notes: readonly NoteMention[], command: string): Section => ({
  title: 'Notes that name it',
  lines: notes.map(({ path, line, text }) => `- ${text} (${path}:${line})`),
  weight: 3,
  more: pointTo(`${command} --json`),
});
