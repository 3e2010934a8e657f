import { clip } from '../base/text/markdown.ts';
import { sortedUnique } from '../base/text/order.ts';
import { countTokens } from '../base/text/tokens.ts';
import { type Document, GENERATED_HEADER } from './document.ts';

/** Finished Markdown, with its own bullet, that is kept or cut whole. It may span several lines. */
export type Line = string | { text: string; cites: readonly string[] };

/** An array will do; `lazily` spares the work of lines that will be cut. */
export interface Lines {
  readonly length: number;
  at(index: number): Line | undefined;
}

export interface Section {
  title: string;
  /** Most important first. With none, the section is left out. */
  lines: Lines;
  /** Its share of a tight budget; 1 by default. `Infinity` is served in full before the rest. */
  weight?: number;
  /** The most lines worth showing, however much room there is. With 0, the section is left out in silence. */
  limit?: number;
  /** Put before the first line, such as a table's header. */
  lead?: string;
  /** Says what was cut, given how many of the last lines were; by default, only that number. */
  more?: (cut: number) => string;
}

export interface DocPlan {
  path: string;
  /** Without the `#`. */
  title: string;
  /** Paragraphs under the title. They are served first. */
  intro?: readonly Line[];
  sections: readonly Section[];
  budget: number;
  /** The comment at the top, where it is not the usual one. */
  header?: string;
}

interface Draft {
  section: Section;
  kept: Line[];
  spent: number;
  /** What it costs to say that the rest of it was cut. */
  reserve: number;
  open: boolean;
}

const LEFT_OUT = 'Left out for space:';

export const lineText = (line: Line): string => (typeof line === 'string' ? line : line.text);
export const lineCites = (line: Line): readonly string[] => (typeof line === 'string' ? [] : line.cites);

export function lazily<T>(items: readonly T[], render: (item: T) => Line): Lines {
  return {
    length: items.length,
    at: (index) => (index < items.length ? render(items[index] as T) : undefined),
  };
}

// The token estimate's rules for plain ASCII, as one pattern that matches once per token or more often.
// It is several times faster than the estimate itself, which still counts any other text.
const MARK = String.raw`.,!?;(){}[\]<>:/\\|@#$%^&*+=\x60~_"\-`;
const LETTER = String.raw`[^\s${MARK}]`;
const TOKEN = new RegExp(
  String.raw`[${MARK}]{1,6}|\d{1,3}|(?<!${LETTER})[a-z]{8}(?!${LETTER})|${LETTER}{1,7}|\n`,
  'g',
);
const UNUSUAL = /[^ -~\n—…→]/;

/** A line break costs one token at most, so lines counted apart never come to less than their whole. */
export function lineCost(line: Line): number {
  const text = lineText(line);
  return (UNUSUAL.test(text) ? countTokens(text) : (text.match(TOKEN)?.length ?? 0)) + 1;
}

const cutNote = ({ more }: Section, cut: number): string => more?.(cut) ?? `… and ${cut} more.`;
const renderHeading = ({ title, lead }: Section): string => `## ${title}\n${lead ? `\n${lead}` : ''}`;
const weigh = ({ section }: Draft): number => section.weight ?? 1;

/** The open section that is furthest below its share. */
function neediest(drafts: readonly Draft[]): Draft | undefined {
  let best: Draft | undefined;
  for (const draft of drafts) {
    if (!draft.open) continue;
    const lag = best ? best.spent / weigh(best) - draft.spent / weigh(draft) : 1;
    if (lag > 0 || (lag === 0 && best && weigh(draft) > weigh(best))) best = draft;
  }
  return best;
}

/** Adds a section's next line if it fits, and returns the tokens that this took. */
function grow(draft: Draft, room: number): number {
  const { section, kept } = draft;
  const line = section.lines.at(kept.length) ?? '';
  const isFirst = kept.length === 0;
  const isLast = kept.length + 1 === section.lines.length;
  const cost = lineCost(line) + (isFirst ? lineCost(renderHeading(section)) : 0);
  const reserve = isLast ? 0 : lineCost(cutNote(section, section.lines.length - kept.length - 1)) + 1;
  const taken = cost + reserve - draft.reserve;
  draft.open = taken <= room;
  if (!draft.open) return 0;
  kept.push(line);
  draft.spent += cost;
  draft.reserve = reserve;
  draft.open = !isLast && kept.length < (section.limit ?? Infinity);
  return taken;
}

function renderBlocks(drafts: readonly Draft[]): string[] {
  const blocks: string[] = [];
  for (const { section, kept } of drafts) {
    if (kept.length === 0) continue;
    blocks.push([renderHeading(section), ...kept.map(lineText)].join('\n'));
    if (kept.length < section.lines.length) blocks.push(cutNote(section, section.lines.length - kept.length));
  }
  const leftOut = drafts.filter(({ kept }) => kept.length === 0).map(({ section }) => section.title);
  return leftOut.length > 0 ? [...blocks, `${LEFT_OUT} ${leftOut.join(', ')}.`] : blocks;
}

/** Shares the budget among the sections by weight, and says what did not fit. */
export function renderDocument(outline: DocPlan): Document {
  const top = `${outline.header ?? GENERATED_HEADER}\n# ${clip(outline.title, 100)}`;
  const drafts = outline.sections
    .filter(({ lines, limit }) => lines.length > 0 && limit !== 0)
    .map((section): Draft => ({ section, kept: [], spent: 0, reserve: lineCost(section.title), open: true }));
  let room = outline.budget - lineCost(top) - lineCost(LEFT_OUT);
  for (const { reserve } of drafts) room -= reserve;

  const intro: Line[] = [];
  for (const paragraph of outline.intro ?? []) {
    const cost = lineCost(paragraph);
    if (cost > room) continue;
    intro.push(paragraph);
    room -= cost;
  }
  for (let draft = neediest(drafts); draft; draft = neediest(drafts)) room -= grow(draft, room);

  return {
    path: outline.path,
    text: `${[top, ...intro.map(lineText), ...renderBlocks(drafts)].join('\n\n')}\n`,
    cites: sortedUnique([...intro, ...drafts.flatMap(({ kept }) => kept)].flatMap(lineCites)),
  };
}
