import { compose } from '../../../base/text/compose.ts';
import { baseName } from '../../../base/text/path.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { nearest } from '../braces/links.ts';
import type { FoundImport, Linking, Syntax } from './description.ts';
import { readOpeningComment } from './extractor.ts';
import { scanNames } from './names.ts';

const NAME = /(?:(?<parent>[\w.]+)[.:])?(?<name>\w+)/;
const PARAMETERS = /\s*\([^()]{0,1000}\)/;
const closeLong = ([, level]: RegExpExecArray): string => `]${level}]`;

function readRequire(
  { module = '', member }: Record<string, string | undefined>,
  before: string,
): FoundImport[] {
  const as = /(\w+)\s*=\s*$/.exec(before)?.[1];
  const names = member ? [{ name: member }] : [{ name: '*', as: as ?? module }];
  // An indented `require` mostly stands in a function.
  return [{ specifier: module, names, ...(/^\s/.test(before) && { lazy: true }) }];
}

/** What a file returns is its module: that table's members are the file's exports, and other locals are private. */
function exportReturned(tokens: Tokens, file: FileState): void {
  let last = tokens.count;
  forEachWord(tokens, ['return'], (at) => {
    if (tokens.source[tokens.start(at) - 1] === '\n') last = at;
  });
  const returned = new Set<string>();
  for (let at = last + 1; at < tokens.count; at++)
    if (tokens.isWord(at) && !/^[=(]$/.test(tokens.text(at + 1))) returned.add(tokens.text(at));
  const locals = new Set(Array.from(tokens.source.matchAll(/^local (\w+)/gm), ([, name]) => name));
  // The table may be wrapped, as in `return setmetatable(M, …)`.
  const table = tokens.text(tokens.is(last + 2, '(') ? last + 3 : last + 1);
  for (const symbol of file.symbols) {
    const root = symbol.parent?.split('.', 1)[0];
    symbol.exported = returned.has(root ?? symbol.name) || (root ? !locals.has(root) : symbol.exported);
    if (symbol.parent === table)
      Object.assign(symbol, { parent: undefined, kind: symbol.kind === 'method' ? 'function' : 'variable' });
    if (symbol.name.startsWith('_')) symbol.exported = false;
  }
}

export const syntax: Syntax = {
  lineComment: '--',
  blockComment: { open: /--\[(=*)\[/y, close: closeLong, isRaw: true },
  literalStarts: `"'[`,
  literals: [
    { open: /["']/y, close: ([quote]) => quote },
    { open: /\[(=*)\[/y, close: closeLong, isRaw: true },
  ],
  blockWords: { open: ['function', 'if', 'do', 'repeat'], close: ['end', 'until'] },
  statements: 'line',
  bodyStarts: [],
  declarations: [
    { kind: 'function', pattern: compose()`(?:local\s+)?function\s+${NAME}${PARAMETERS}` },
    { kind: 'function', pattern: compose()`(?:local\s+)?${NAME}\s*=\s*function${PARAMETERS}` },
    { kind: 'variable', pattern: /(?<parent>\w+)\.(?<name>[A-Za-z]\w*)(?=\s*=[^=])/ },
  ],
  isPrivate: (_name, lead) => lead.startsWith('local'),
  imports: [
    {
      keywords: ['require'],
      pattern: /require\s*[(,]?\s*["'](?<module>[\w./-]*\w)["'](?!\s*\.\.)\s*\)?(?:[.:](?<member>\w+))?/y,
      read: readRequire,
    },
  ],
  envRead: /\bos\.getenv\s*\(?\s*["'](\w+)["']|\bvim\.env\.([A-Z_]+)\b/g,
  finish(tokens, file) {
    exportReturned(tokens, file);
    file.doc = readOpeningComment(tokens, file);
    if (tokens.source.startsWith('#!')) file.entry = 1;
    return scanNames(tokens, file);
  },
};

const BUILT_IN = /^(?:string|table|math|io|os|debug|coroutine|package|utf8|bit|ffi|jit|vim|ngx)$/;
const SEARCH_ROOT = /^$|(?:^|\/)(?:lua|src|lib|lualib)\/$/;

export const linking: Linking = {
  locate(tree, path, { specifier }) {
    const stem = specifier.replaceAll('.', '/');
    const found = [`${stem}.lua`, `${stem}/init.lua`].flatMap((ending) =>
      tree.named(baseName(ending)).filter((file) => {
        const root = file.slice(0, -ending.length);
        const isOnPath = stem.includes('/') || SEARCH_ROOT.test(root) || path.startsWith(root);
        return file !== path && `/${file}`.endsWith(`/${ending}`) && isOnPath;
      }),
    );
    const [file] = nearest(path, found);
    if (file) return { file };
    const [top = ''] = stem.split('/');
    const isOwn = ['', 'lua/', 'src/', 'lib/'].some((root) => tree.hasFolder(root + top));
    return isOwn || BUILT_IN.test(top) ? undefined : { external: top };
  },
};
