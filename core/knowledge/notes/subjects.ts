// What a note is about, as far as its words say.
import { isInside, normalizeTypedPath, withoutLines } from '../../base/text/path.ts';
import { findNoteModule, type Note } from './note.ts';

export interface Subjects {
  /** Words that may be files or folders, whole or by their last parts: `src/cart/`, `total.ts`. */
  paths: string[];
  /** Lower-case words that may be a module's name. */
  modules: string[];
  /** Words that are written as code: `parseBody`, `parse_body`, or any in backticks or before a parenthesis. */
  symbols: string[];
}

const PATH_LIKE = /\/|\w\.[A-Za-z]\w*$/;
const IDENTIFIER = /[A-Za-z_$][\w$]*/g;
const COMPOUND = /[a-z\d][A-Z]|[A-Za-z\d]_[A-Za-z]/;
const QUOTED = /(?<=`)[^`\s]+(?=`)|[\w$.]+(?=\()/g;
const CALLED_A_MODULE = /[\w-]+(?= module\b)|(?<=\bmodule )[\w-]+/gi;

export function findSubjects(note: Note): Subjects {
  const { topic = '', text } = note;
  const words = `${topic} ${text}`
    .split(/[\s`'",;]+/)
    .map((word) =>
      withoutLines(normalizeTypedPath(word.replace(/^[(*[]+|[)*\].:!?]+$/g, ''))).replace(/#.*/, ''),
    );
  const quoted = `${topic} ${text}`.match(QUOTED) ?? [];
  const names = [topic, findNoteModule(note) ?? '', ...quoted, ...(text.match(CALLED_A_MODULE) ?? [])];
  const outsidePaths = (spans: readonly string[]): string[] =>
    spans.filter((span) => !span.includes('/')).flatMap((span) => span.match(IDENTIFIER) ?? []);
  return {
    paths: [
      ...new Set(words.filter((word) => PATH_LIKE.test(word)).map((word) => word.replace(/\/$/, ''))),
    ].filter(Boolean),
    modules: [...new Set(names.filter(Boolean).map((name) => name.toLowerCase()))],
    symbols: [
      ...new Set([...outsidePaths(words).filter((word) => COMPOUND.test(word)), ...outsidePaths(quoted)]),
    ],
  };
}

/** Whether a mention is a file's path, the end of it, or a folder above it. */
export function namesFile(mention: string, path: string): boolean {
  return path === mention || isInside(mention, path) || path.endsWith(`/${mention}`);
}
