import { moduleNotePath } from '../base/paths.ts';
import { clip, code, plain } from '../base/text/markdown.ts';
import { readBlocks } from '../base/text/markdown-blocks.ts';
import type { MarkdownLine } from '../base/text/markdown-lines.ts';
import type { ModuleView } from '../graph/types.ts';
import type { Tree } from '../source/snapshot/tree.ts';
import type { Frame } from '../source/snapshot/types.ts';
import { type Line, lazily, type Section } from './budget.ts';

/** One paragraph, list item, table row or line of code from a Markdown file that a person wrote. */
export interface Excerpt {
  /** As written, on one line and without its bullet. */
  text: string;
  /** The nearest heading above it, the file's title aside. */
  heading?: string;
  /** It is the first under its heading. */
  opensHeading?: boolean;
  isNested?: boolean;
  checkbox?: 'open' | 'done';
}

const MAX_NOTE = 900;
const CHECKBOX = /^\[([ xX])\]\s+/;
const RULE_HEADING = /invariant|rule|constraint|must|never|warning|gotcha|pitfall/i;
const RULE_WORDS = /\b(must|never|always|do not|don't|invariant)\b/i;
const PURPOSE_HEADING = /^(purpose|summary|overview|about|description)\b/i;

/** In a note, fenced code and quotations are content. */
function rewriteAsProse({ kind, text }: MarkdownLine): string {
  const unquoted = text.replace(/^ {0,3}>[> ]*/, '');
  if (kind === 'code') return unquoted.trim() && `  - \`${text.trim().replaceAll('`', "'")}\``;
  return kind === 'prose' && !unquoted.startsWith('<!--') ? unquoted : '';
}

export function parseNotes(markdown: string): Excerpt[] {
  const notes: Excerpt[] = [];
  let heading: string | undefined;
  for (const [index, block] of readBlocks(markdown, rewriteAsProse).entries()) {
    if (block.type === 'heading') {
      const isTelling = RULE_HEADING.test(block.text) || PURPOSE_HEADING.test(block.text);
      heading = index === 0 && block.level === 1 && !isTelling ? undefined : block.text;
    } else if (block.text) {
      const tick = CHECKBOX.exec(block.text)?.[1];
      notes.push({
        text:
          block.type === 'row' ? block.cells.filter(Boolean).join(' — ') : block.text.replace(CHECKBOX, ''),
        heading,
        opensHeading: notes.length === 0 || notes.at(-1)?.heading !== heading,
        isNested: block.type === 'item' && block.indent > 1,
        checkbox: tick === undefined ? undefined : tick === ' ' ? 'open' : 'done',
      });
    }
  }
  return notes;
}

/** The notes in one of the authored files; none when it is absent. */
export function readFileNotes({ authored }: Frame, path: string): Excerpt[] {
  const text = authored.files.get(path);
  return text ? parseNotes(text) : [];
}

export const notesOn = ({ note }: ModuleView): Excerpt[] => (note ? parseNotes(note) : []);

export function isInvariant({ text, heading = '', checkbox }: Excerpt): boolean {
  return !checkbox && (RULE_HEADING.test(heading) || RULE_WORDS.test(text));
}

export function isPurpose({ heading = '' }: Excerpt): boolean {
  return PURPOSE_HEADING.test(heading);
}

/** A note on one line. Its code spans stay, but for paths that ctxd cannot vouch for. */
function noteText(tree: Tree, note: Excerpt): { text: string; cites: string[] } {
  const parts = clip(note.text, MAX_NOTE).split(/`+/);
  const cites: string[] = [];
  const pieces = parts.map((part, index) => {
    // Only at the start of a line does a dash open a list.
    const safe = index > 0 ? plain(part).replace(/^\\(?=- )/, '') : plain(part);
    if (index % 2 === 0 || index === parts.length - 1) {
      return `${part.startsWith(' ') ? ' ' : ''}${safe}${safe && part.endsWith(' ') ? ' ' : ''}`;
    }
    if (tree.has(part)) cites.push(part);
    const isTrue = tree.has(part) || tree.hasFolder(part.replace(/\/$/, ''));
    const isPathLike = /:L\d/.test(part) || (!/\s/.test(part) && /[/.]/.test(part));
    return safe && (isTrue || !isPathLike)
      ? code(safe.replaceAll('\\<', '<').replace(/^\\(?=[#>~=+*-])/, ''))
      : safe;
  });
  return { text: pieces.join('').trim(), cites };
}

/** A bullet; `withHeading` puts the note's heading before the first note under it. */
export function noteLine(tree: Tree, note: Excerpt, withHeading = false): Line {
  const { text, cites } = noteText(tree, note);
  const label =
    withHeading && note.opensHeading && note.heading ? `**${plain(clip(note.heading, 60))}:** ` : '';
  const box = note.checkbox ? `[${note.checkbox === 'open' ? ' ' : 'x'}] ` : '';
  const indent = withHeading && note.isNested && !note.opensHeading ? '  ' : '';
  return { text: `${indent}- ${box}${label}${text}`, cites };
}

/** A module's whole note, served before any generated text. */
export function notesSection(view: ModuleView): Section {
  return {
    title: 'Notes',
    weight: Infinity,
    lines: lazily(notesOn(view), (note) => noteLine(view.frame.tree, note, true)),
    // No backticks: a note applies before it is committed, so its path may not be in the commit.
    more: (cut) => `… and ${cut} more in ${moduleNotePath(view.spec.name)}.`,
  };
}
