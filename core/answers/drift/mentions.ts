// Finds what looks like a path, a symbol or a script. Whether it is one is decided against the repository.

import { compose } from '../../base/text/compose.ts';
import type { Mention, Setting } from './reference.ts';

const MAX_NAME_LENGTH = 300;
const WORD = /[^\s`"'|;=“”‘’—→]+/g;
const LEADING_PUNCTUATION = /^(?:[(~]|\*{1,2}(?![*/.])|\[(?![^\]]*\][./]))*/;
const PLACE_IN_FILE = /(?::L?\d|#|::?[A-Za-z_])/;
const PLACEHOLDER = /[*?<>{}$%…]|\.\.\.(?!\w+\])/;
const PATH_CHARACTERS = /^[\p{L}\p{N}\p{M}_@.+()[\]/\\ -]+$/u;
const HAS_EXTENSION = /\.[A-Za-z][\w-]*$/;
const EXTENSIONLESS_FILE = /^([A-Z][a-z]+file|justfile)$/;

function withoutTrailingPunctuation(word: string): string {
  let end = word.length;
  while (end > 0 && '.,:!?)]*~'.includes(word.charAt(end - 1))) end--;
  return word.slice(0, end);
}

/** The folder that a glob or a template starts with: `src/auth/` of `src/auth/*.ts`. */
export function fixedPrefix(pattern: string, wildcard: RegExp = PLACEHOLDER): string | undefined {
  const at = pattern.search(wildcard);
  return at === -1 ? undefined : pattern.slice(0, pattern.lastIndexOf('/', at) + 1);
}

function looksLikePath(text: string, setting: Setting): boolean {
  if (!PATH_CHARACTERS.test(text) || !/[\p{L}\p{N}]/u.test(text) || /^(-|\/\/)/.test(text)) return false;
  const named = HAS_EXTENSION.test(text);
  const nested = /[/\\]/.test(text);
  // `/api/users` is a route, and `and/or` is English.
  if (text.startsWith('/')) return named;
  if (setting === 'prose') return (named && (nested || text.startsWith('@'))) || text.endsWith('/');
  return named || nested || EXTENSIONLESS_FILE.test(text);
}

function parsePath(word: string, column: number, setting: Setting): Mention[] {
  if (word.length > MAX_NAME_LENGTH || word.includes('://') || word.startsWith('~/')) return [];
  const lead = LEADING_PUNCTUATION.exec(word)?.[0].length ?? 0;
  const whole = word.slice(lead).split(PLACE_IN_FILE, 1)[0] ?? '';
  const bare = /\/\*+$/.test(whole) ? whole : withoutTrailingPunctuation(whole);
  const start = fixedPrefix(bare);
  const text = start ?? bare;
  if (!looksLikePath(text, setting)) return [];
  // `@docs/style.md` in prose is Claude Code's import of a file.
  const skip = setting === 'prose' && text.startsWith('@') ? 1 : 0;
  const loose = start !== undefined && !bare.includes('*');
  return [{ kind: 'path', text: text.slice(skip), column: column + lead + skip, setting, loose }];
}

export function findPaths(text: string, column: number, setting: Setting): Mention[] {
  const words = Array.from(text.matchAll(WORD));
  const found = words.flatMap((word) => parsePath(word[0], column + word.index, setting));
  const oneNameWithSpaces =
    setting === 'code' && words.length > 1 && /^[^\s/]+\/.*\.\w+$/.test(text.slice(0, MAX_NAME_LENGTH));
  // The words of `docs/user guide.md` may not be paths by themselves.
  return oneNameWithSpaces &&
    found.every((mention) => !mention.text.endsWith('/')) &&
    !HAS_EXTENSION.test(words[0]?.[0] ?? '')
    ? [
        ...parsePath(text, column, 'code').map((mention) => ({ ...mention, setting: 'fence' as const })),
        ...found,
      ]
    : found;
}

const DOTTED_NAME = /[A-Za-z_$][\w$]*(?:(?:\.|::|#|->)[A-Za-z_$][\w$]*)*/; // `Cart.add` of `await Cart.add(x);`
const SYMBOL = compose()`^(new |await |@|<|&|\*)?(${DOTTED_NAME})(?:<[^()]*>)?(\(.*\))?(?: ?\/?>|!|;)?$`;
const SYMBOL_IN_FILE = /^[^\s:#]+\.\w+(?:::?|#)(?!L\d)([A-Za-z_$][\w$]*)(\(\))?$/;

/** A code span that is one name, perhaps qualified or called: `login`, `Session.open()`, `auth.ts#login`. */
export function parseSymbols(span: string, column: number): Mention[] {
  if (span.length > MAX_NAME_LENGTH) return [];
  const base = { kind: 'symbol', setting: 'code' } as const;
  const inFile = SYMBOL_IN_FILE.exec(span)?.[1];
  if (inFile) return [{ ...base, text: inFile, column: column + span.lastIndexOf(inFile), called: true }];
  const [, lead = '', chain, call] = SYMBOL.exec(span) ?? [];
  const parts = Array.from(chain?.matchAll(/[\w$]+/g) ?? []);
  return parts
    .map((part, index) => ({
      ...base,
      text: part[0],
      column: column + lead.length + part.index,
      qualifier: parts[index - 1]?.[0],
      called: index === parts.length - 1 && call !== undefined,
    }))
    .filter(({ text }, index) => index === parts.length - 1 || /^[A-Z]/.test(text));
}

const RUNNERS = new Set(['npm', 'pnpm', 'yarn', 'bun']);
const PICKS_PACKAGE = /^(--filter|-F|--workspace|-w|--prefix|-C|--dir|--cwd|workspace)$/;
const NPM_SHORTHANDS = new Set(['test', 'start', 'stop', 'restart']);
const BUILT_IN = new Set(
  `add audit bin cache config create dedupe deploy dlx doctor env exec fetch help i import info init install
  link list login ls outdated pack patch prune publish rebuild remove rm root setup store unlink up update
  upgrade version why workspaces x`.split(/\s+/),
);

function scriptAfter(
  runner: string,
  words: readonly RegExpExecArray[],
): Omit<Mention, 'setting'> | undefined {
  let implicit = true;
  let elsewhere = false;
  for (let at = 0; at < words.length; at++) {
    const { 0: text, index: column } = words[at] as RegExpExecArray;
    if (PICKS_PACKAGE.test(text)) {
      elsewhere = true;
      // pnpm's `-w` means the root, and takes no value.
      if (text !== '-w' || runner === 'npm') at++;
    } else if (text.startsWith('-')) elsewhere = true;
    else if (implicit && (text === 'run' || text === 'run-script')) implicit = false;
    else {
      const ownCommand =
        runner === 'npm'
          ? !NPM_SHORTHANDS.has(text)
          : BUILT_IN.has(text) || (runner === 'bun' && /^(test|build)$/.test(text));
      if ((implicit && ownCommand) || !/^\w[\w:.-]*$/.test(text) || text.endsWith(':')) return undefined;
      elsewhere ||= words
        .slice(at + 1)
        .some(([word]) => /^(--(workspaces?|filter|prefix|if-present)|-ws?)\b/.test(word));
      return { kind: 'script', text, column, implicit, elsewhere };
    }
  }
  return undefined;
}

const MAX_COMMAND_WORDS = 8;

export function findScripts(text: string, column: number, setting: Setting): Mention[] {
  const words = Array.from(text.matchAll(/[^\s;&|()"',]+/g));
  const comment = words.findIndex(([word]) => word.startsWith('#'));
  const command = setting === 'fence' && comment !== -1 ? words.slice(0, comment) : words;
  const changesFolder = command.some(([word]) => word === 'cd');
  return command.flatMap(([word], at) => {
    const script = RUNNERS.has(word) && scriptAfter(word, command.slice(at + 1, at + MAX_COMMAND_WORDS));
    if (!script || (setting === 'prose' && script.implicit)) return [];
    const elsewhere = script.elsewhere || changesFolder;
    return [
      { ...script, text: script.text.replace(/\.$/, ''), column: column + script.column, setting, elsewhere },
    ];
  });
}
