import { isFenceLine } from '../../base/text/markdown-lines.ts';

const COMMENT = /<!--.*?-->/gs;
const RULE = /^[\s|:=*_-]*$/;
const LINE_MARKERS = /^(\s*([-+*]|\d+[.)]|#+)(?=\s)|\s*>)+/;
const CODE_SPAN = /(`+)(.+?)\1/g;
const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&' };

const stripMarkup = (prose: string): string =>
  prose
    .replace(/&(lt|gt|amp);/g, (entity) => ENTITIES[entity] ?? entity)
    .replace(/[\\*_<>]/g, '')
    .replaceAll('|', ' ');

/** A line's words, without what Markdown lets a formatter choose. Code spans keep every character. */
export function normalizeLine(line: string): string {
  if (RULE.test(line) || isFenceLine(line)) return '';
  const parts = line.replace(LINE_MARKERS, '').split(CODE_SPAN);
  // `split` yields prose, then the backticks and the code of each span.
  const words = parts.map((part, at) => (at % 3 === 0 ? stripMarkup(part) : at % 3 === 1 ? '' : part));
  return words.join('').replace(/\s+/g, ' ').trim();
}

/**
 * The facts that went into a doc, apart from how they are laid out. It is worked out from the text
 * rather than stamped into it, since a stamp would conflict whenever two branches touch one doc.
 */
export function fingerprintOfDoc(text: string): string {
  return text.replace(COMMENT, '').split('\n').map(normalizeLine).filter(Boolean).join(' ');
}

/** Whether a file says what a build would write, whatever line ends or a formatter did to it. */
export function saysTheSame(path: string, found: string | undefined, built: string): boolean {
  if (found === undefined || found === built) return found === built;
  if (!path.endsWith('.md')) return found.replace(/\s+/g, '') === built.replace(/\s+/g, '');
  return fingerprintOfDoc(found) === fingerprintOfDoc(built);
}
