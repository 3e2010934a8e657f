import { compose } from '../../base/text/compose.ts';
import { type Block, readBlocks } from '../../base/text/markdown-blocks.ts';
import { kindNamedBy, type Note, type NoteContent, type NoteKind, noteId, plainWords } from './note.ts';

interface Scope {
  level: number;
  kind?: NoteKind | 'past';
  topic?: string;
  /** A title or a plain `Notes` heading, whose list items are findings. */
  general: boolean;
  /** The section holds fields, such as `Decision:` and `Rationale:`, rather than a list of notes. */
  isRecord: boolean;
}

/** A label alone on its line, such as `**Decisions:**`, holds until the next one or the next heading. */
const LABEL_LEVEL = 7;
const SETTLED = /<!-- (accepted|dismissed) -->|\(superseded\)|^~~/;
const BINDING = /decision|decided|invariant|constraint|convention|rule|blocker|blocked( on| by)?/;
const ADVISORY = /risk|gotcha|warning|caveat|finding|discovery|learned|lesson|proposal|question|todo|task/;
const KIND_LABEL = compose('i')`^(key |open |new )?(${BINDING}|${ADVISORY})s?( made)?( #?\d+)?$`; // Key risks
const DETAIL_LABEL =
  /^(rationale|reason(ing)?|why|date|status|alternatives?( considered)?|options( considered)?|context|impact|consequences|trade-?offs?|files?|owner)$/i;
const NO_ITEMS = /no (known |open |current )?(blockers?|risks?|issues|questions|decisions)/; // no risks yet
const SO_FAR = /yet|currently|so far|at \w+ \w+|for now|identified|blocked/;
const NOTHING = compose()`^(none|nothing|n a|tbd|${NO_ITEMS})( (${SO_FAR}))*$`;
const PLACEHOLDER = /^(\[[^\]]*\]|\{[^}]*\})$/;

export const isSettled = (text: string): boolean => SETTLED.test(text);

function withoutMarkup(text: string): string {
  return text
    .replace(/<!--[^<>]*-->|\*\*|(?<=^|\s)__(?=[A-Z])|(?<=:)__|__(?=:)/g, '')
    .replace(/&#(\d{1,6});/g, (_, point: string) => String.fromCodePoint(Number(point)))
    .replace(/^(?:\p{Extended_Pictographic}|\ufe0f|\s)+/u, '')
    .trim();
}

/** `**Label**: text`, `**Label** - text`, `[label] text` or `Short label: text`. */
function splitLabel(source: string): { label?: string; text: string } {
  const text = withoutMarkup(source);
  const match =
    /^\*\*([^*]{1,80})(?:\*\*\s?[:–—-]|:\*\*)(.*)/.exec(source) ??
    /^\[([^\]]{2,40})\]:? (.+)/.exec(text) ??
    /^((?:[^\s:`]{1,30} ){0,2}[^\s:`]{1,30}):( .*|$)/.exec(text);
  return match ? { label: match[1]?.trim(), text: withoutMarkup(match[2] ?? '') } : { text };
}

function rowText({ header, cells }: Extract<Block, { type: 'row' }>): string {
  const under = (name: RegExp): string | undefined => cells[header.findIndex((title) => name.test(title))];
  const chosen = under(/chosen|choice|outcome|resolution/i);
  const statement = under(/decision|risk|blocker|question|finding|task/i);
  const topic = under(/topic|area|subject|component/i) ?? (chosen && statement);
  const text = chosen ?? statement ?? cells.filter((cell) => cell && cell !== topic).join('; ');
  const why = under(/rationale|reason|why/i);
  return `${topic ? `**${withoutMarkup(topic)}**: ` : ''}${text}${why && (chosen ?? statement) ? ` (${why})` : ''}`;
}

function enter(scopes: Scope[], level: number, title: string): void {
  while ((scopes.at(-1)?.level ?? 0) >= level) scopes.pop();
  const outer = scopes.at(-1)?.kind;
  const { label, text } = splitLabel(title.replace(/^\d+[.)] /, ''));
  // A document's title, such as "Session: task queue", names no kind.
  const kind = level === 1 && plainWords(title).length > 2 ? undefined : kindNamedBy(label ?? text);
  const topic = kind ? label && text : text || label;
  const isTopic = (kind ?? outer) && topic && !/^\d{4}-\d\d/.test(topic);
  const general = level === 1 || /\b(notes?|observations?)$/i.test(text);
  scopes.push({
    level,
    kind: kind ?? outer,
    topic: isTopic ? topic : undefined,
    general,
    isRecord: Boolean(isTopic),
  });
}

/** Takes off a leading `Decision:` or `Decision (topic):`. */
function withoutKindLabel(source: string): { kind?: NoteKind | 'past'; label?: string; text: string } {
  const { label, text } = splitLabel(source);
  const [, word = '', topic] = /^([^(]*?)(?: ?\((.+)\))?$/.exec(label ?? '') ?? [];
  if (!KIND_LABEL.test(word)) return { label, text };
  return { kind: kindNamedBy(word), ...(topic ? { label: topic, text } : splitLabel(text)) };
}

function parseContent(block: Block, scope: Scope | undefined): NoteContent | undefined {
  const source = block.type === 'row' ? rowText(block) : block.text;
  const box = /^\[([ xX])\] /.exec(source)?.[1];
  const { kind: named, label, text } = withoutKindLabel(box ? source.slice(4) : source);
  const isLoosePoint = block.type === 'item' && !label && (scope?.general ?? true);
  const kind = box === ' ' ? 'task' : (named ?? scope?.kind ?? (isLoosePoint ? 'finding' : undefined));
  if (!kind || kind === 'past' || scope?.kind === 'past' || (box?.trim() && kind !== 'decision'))
    return undefined;
  if (label && DETAIL_LABEL.test(label) && scope?.isRecord) return undefined;
  if (scope && named) scope.isRecord = true;
  if (!text || PLACEHOLDER.test(text) || NOTHING.test(plainWords(text).join(' '))) return undefined;
  const topic = label ?? scope?.topic;
  return { kind, ...(topic && { topic }), text };
}

/** The label of a block that only introduces what follows. */
function bareLabel(block: Block): string | undefined {
  const { label, text } = splitLabel(block.text);
  if (label && !text) return label;
  return block.type === 'paragraph' && /^\*\*[^*]+\*\*$/.test(block.text) ? text : undefined;
}

/** The notes in free-form Markdown. Logs of what was done, and all else of no known kind, are passed over. */
export function parseNotes(markdown: string, file: string, agent?: string): Note[] {
  const notes: Note[] = [];
  const scopes: Scope[] = [];
  let noteIndent = Number.POSITIVE_INFINITY;
  for (const block of readBlocks(markdown)) {
    const depth = block.type === 'item' ? block.indent : -1;
    // Items nested under a note are its details.
    if (depth > noteIndent) continue;
    noteIndent = Number.POSITIVE_INFINITY;
    if (block.type === 'heading') {
      enter(scopes, block.level, block.text);
      continue;
    }
    const level = LABEL_LEVEL + 1 + depth;
    const label = bareLabel(block);
    if (label) {
      if (DETAIL_LABEL.test(label)) enter(scopes, level, 'done');
      else enter(scopes, level, label);
      continue;
    }
    while ((scopes.at(-1)?.level ?? 0) >= Math.max(level, LABEL_LEVEL + 1)) scopes.pop();
    const content = parseContent(block, scopes.at(-1));
    if (!content) continue;
    if (block.type === 'item') noteIndent = depth;
    const { line, endLine } = block;
    const settled = isSettled(block.text);
    notes.push({ id: noteId(content), ...content, agent, file, line, endLine, ...(settled && { settled }) });
  }
  return notes;
}
