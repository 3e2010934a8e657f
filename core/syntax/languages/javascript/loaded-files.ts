// Files that a bundler loads by a pattern or a URL, with no import that names them.
import type { Import } from '../../facts/types.ts';
import { toImported } from './bindings.ts';
import type { SourceFile } from './source-file.ts';
import { readString, spells, splitList, type Token, textAt, tokenAt } from './tokens.ts';

type Loaded = Omit<Import, 'line'>;

const loadWhole = (specifier: string, form: string, lazy: boolean): Loaded => ({
  specifier,
  form,
  names: toImported(['*']),
  ...(lazy && { lazy }),
});

/** `./locales/*.js` for a template with that text around its holes, if it starts with a folder. */
function readTemplate(tokens: readonly Token[], from: number, close: number): string | undefined {
  if (!/^`.*\/.*\$\{$/.test(textAt(tokens, from))) return undefined;
  const pieces = tokens
    .slice(from, close)
    .filter(({ kind, text }) => kind === 'literal' && /^[`}]/.test(text));
  const pattern = pieces.map(({ text }) => text.replace(/^.|`$|\$\{$/g, '')).join('*');
  // `../${path}` could mean any file at all.
  return /\w/.test(pattern) ? pattern.replace(/\?.*/, '').replace(/\*+/g, '*') : undefined;
}

/** The patterns of one call share a specifier, a line for each, since those with a `!` subtract from the rest. */
function readGlob(tokens: readonly Token[], name: number): Loaded | undefined {
  let open = name + 1;
  if (textAt(tokens, open) === '<') while (open < name + 80 && !spells(tokens, open - 1, ['>', '('])) open++;
  if (textAt(tokens, open) !== '(') return undefined;
  const starts = textAt(tokens, open + 1) === '[' ? splitList(tokens, open + 1) : [open + 1];
  const patterns = starts.flatMap((at) => readString(tokens, at) ?? []);
  const options = tokens.slice(open, tokenAt(tokens, open).partner);
  const isEager = options.some((_, at) => spells(options, at, ['eager', ':', 'true']));
  if (patterns.length === 0) return undefined;
  return loadWhole(patterns.join('\n'), 'glob', !isEager && textAt(tokens, name) !== 'globEager');
}

/** webpack's `require.context(folder, isDeep, filter)`: a pattern, and on a second line the filter. */
function readContext(tokens: readonly Token[], open: number): Loaded | undefined {
  const [folder = -1, isDeep = -1, filter = -1] = splitList(tokens, open);
  const path = readString(tokens, folder);
  const pattern = `${path?.replace(/\/$/, '')}/${textAt(tokens, isDeep) === 'false' ? '*' : '**'}`;
  const regex = /^\/(.+)\/\w*$/.exec(textAt(tokens, filter))?.[1] ?? '';
  return path === undefined ? undefined : loadWhole(`${pattern}\n${regex}`, 'context', false);
}

function readUrl(tokens: readonly Token[], open: number): Loaded | undefined {
  const close = tokenAt(tokens, open).partner;
  const [, base = -1] = splitList(tokens, open);
  if (!spells(tokens, base, ['import', '.', 'meta', '.', 'url'])) return undefined;
  const path = base === open + 3 ? readString(tokens, open + 1) : undefined;
  if (path) return loadWhole(path, 'url', true);
  const pattern = readTemplate(tokens, open + 1, close);
  return pattern ? loadWhole(pattern, 'glob', true) : undefined;
}

function readLoad(tokens: readonly Token[], at: number): Loaded | undefined {
  if (textAt(tokens, at) === 'URL')
    return textAt(tokens, at + 1) === '(' ? readUrl(tokens, at + 1) : undefined;
  if (spells(tokens, at, ['require', '.', 'context', '('])) return readContext(tokens, at + 3);
  if (spells(tokens, at, ['Astro', '.', 'glob'])) return readGlob(tokens, at + 2);
  if (spells(tokens, at + 1, ['.', 'meta', '.']) && textAt(tokens, at + 4).startsWith('glob'))
    return readGlob(tokens, at + 4);
  const pattern =
    textAt(tokens, at + 1) === '(' && readTemplate(tokens, at + 2, tokenAt(tokens, at + 1).partner);
  return pattern ? loadWhole(pattern, 'glob', true) : undefined;
}

export function findLoadedFiles(file: SourceFile): Import[] {
  return ['import', 'require', 'URL', 'Astro'].flatMap(file.findMentions).flatMap((at) => {
    const loaded = readLoad(file.tokens, at);
    return loaded ? [{ ...loaded, line: file.findLine(tokenAt(file.tokens, at).start) }] : [];
  });
}
