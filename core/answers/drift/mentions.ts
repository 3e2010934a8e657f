// Finds what looks like a path or a symbol. Whether it is one is decided against the repository.

import { compose } from '../../base/text/compose.ts';
import type { Mention, Setting } from './reference.ts';

const MAX_NAME_LENGTH = 300;
const WORD = /[^\s`"'|;=“”‘’—→]+/g;
const LEADING_PUNCTUATION = /^(?:[(~]|\*{1,2}(?![*/.])|\[(?![^\]]*\][./]))*/;
const PLACE_IN_FILE = /(?::L?\d|#|::?[A-Za-z_])/;
const PLACEHOLDER = /[*?<>{}$%…]|\.\.\.(?!\w+\])/;
const PATH_CHARACTERS = /^[\p{L}\p{N}\p{M}_@.+()[\]/\\ -]+$/u;
const HAS_EXTENSION = /\.[A-Za-z][\w-]*$/;
const JOINED_WORDS = /^[a-z\d]+[_-][\w-]+\.[a-z]+$/; // "build_docs.sh" is no word of a sentence
const REGEX_ESCAPE = /\\\.[.*(]/; // Shop\..*
const IMPORTED_PAGE = /^@(\/|(?=\.))(?=.*\.md$)/; // @/docs/style.md, @.claude/style.md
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
  if (setting === 'prose')
    return (named && (nested || text.startsWith('@') || JOINED_WORDS.test(text))) || text.endsWith('/');
  return named || nested || EXTENSIONLESS_FILE.test(text);
}

function parsePath(word: string, column: number, setting: Setting): Mention[] {
  if (word.length > MAX_NAME_LENGTH || word.includes('://') || word.startsWith('~/')) return [];
  const isGlob = setting !== 'prose' && word.startsWith('*');
  const lead = isGlob ? 0 : (LEADING_PUNCTUATION.exec(word)?.[0].length ?? 0);
  const whole = word.slice(lead).split(PLACE_IN_FILE, 1)[0] ?? '';
  const bare = /\/\*+$/.test(whole) ? whole : withoutTrailingPunctuation(whole);
  const start = fixedPrefix(bare);
  const text = start ?? bare;
  if (!looksLikePath(text, setting) || REGEX_ESCAPE.test(whole)) return [];
  // `@docs/style.md` in prose is Claude Code's import of a file.
  const skip = IMPORTED_PAGE.exec(text)?.[0].length ?? (setting === 'prose' && text.startsWith('@') ? 1 : 0);
  const isBareInProse = setting === 'prose' && JOINED_WORDS.test(text);
  const loose = isBareInProse || (start !== undefined && !bare.includes('*'));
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
        ...found.map((mention, index) => (index > 0 ? { ...mention, loose: true } : mention)),
      ]
    : found;
}

const BRACES = /^([\w./-]+\/)\{([\w.-]+(?:, ?[\w.-]+)+)\}([\w./-]*)$/;

/** Each path of `src/{cart,shop}/`. */
export function expandBraces(span: string, column: number): Mention[] {
  const [, start = '', choices, end = ''] = BRACES.exec(span) ?? [];
  return (choices?.split(/, ?/) ?? []).map((choice) => {
    const path = start + choice + end;
    return {
      kind: 'path',
      setting: 'code',
      loose: true,
      column,
      text: /\.\w+$|\/$/.test(path) ? path : `${path}/`,
    };
  });
}

const DOTTED_NAME = /[A-Za-z_$][\w$]*(?:(?:\.|::|#|->)[A-Za-z_$][\w$]*)*/; // `Cart.add` of `await Cart.add(x);`
const SYMBOL = compose()`^(new |await |@|<|&|\*|\[(?=[A-Z]))?(${DOTTED_NAME})(?:<[^()]*>)?(\(.*\))?(?: ?\/?>|!|;|\]|\.\*)?$`;
const FILE_NAME = /\.(mdc?|json|ya?ml|toml|txt|[cm]?[jt]sx?|py|go|rs|rb|php|java|kt|cs|cpp|[ch]|vue|s?css)$/;
const OWN_OBJECT = /^(self|\$?this|cls)$/;
const SYMBOL_IN_FILE = /^([^\s:#]+\.\w+)(?:::?|#)(?!L\d)([A-Za-z_$][\w$]*)(\(\))?$/;
const NODE_ID = /(?<![^\s"'=])([\w./-]+\.py)((?:::\w+)+)(?![\w<{*$])/g; // tests/test_cart.py::TestCart::test_add

/** The classes and functions of pytest's node ids. */
export function findNodeIds(text: string, column: number, setting: Setting): Mention[] {
  if (!text.includes('.py::')) return [];
  return Array.from(text.matchAll(NODE_ID)).flatMap(({ 1: holder = '', 2: chain = '', index }) =>
    Array.from(chain.matchAll(/\w+/g)).map(
      (part, at, parts): Mention => ({
        kind: 'symbol',
        setting,
        text: part[0],
        column: column + index + holder.length + part.index,
        qualifier: parts[at - 1]?.[0],
        called: true,
        use: 'argument',
        holder,
      }),
    ),
  );
}

/** A code span that is one name, perhaps qualified or called: `login`, `Session.open()`, `auth.ts#login`. */
export function parseSymbols(span: string, column: number): Mention[] {
  if (span.length > MAX_NAME_LENGTH) return [];
  const base = { kind: 'symbol', setting: 'code' } as const;
  if (span.includes('.py::')) return findNodeIds(span.replace(/\(\)$/, ''), column, 'code');
  const [, holder, inFile] = SYMBOL_IN_FILE.exec(span) ?? [];
  if (inFile)
    return [{ ...base, text: inFile, column: column + span.lastIndexOf(inFile), called: true, holder }];
  if (FILE_NAME.test(span)) return [];
  const [, lead = '', chain, call] = SYMBOL.exec(span) ?? [];
  const parts = Array.from(chain?.matchAll(/[\w$]+/g) ?? []);
  return parts
    .map((part, index) => ({
      ...base,
      text: part[0],
      column: column + lead.length + part.index,
      qualifier: parts[index - 1]?.[0].replace(OWN_OBJECT, '') || undefined,
      isNested: index > 1,
      isOwnMember: OWN_OBJECT.test(parts[index - 1]?.[0] ?? ''),
      called: index === parts.length - 1 && call !== undefined,
      // `[Unreleased]` may be a heading, and `settings.*` a glob.
      ...(lead === '[' || span.endsWith('.*') ? { loose: true } : {}),
    }))
    .filter(({ text }, index) => index === parts.length - 1 || /^[A-Z]/.test(text));
}

const MODULE_PATH = /^[a-z_]\w*(?:\.[A-Za-z_]\w*)+(?=$|\(|:\w+$)/; // shop.cart.add(), shop.main:app
const IMPORT = /^(\s*(?:>>> )?from )([a-z_][\w.]*)( import \(?)([\w, ]*)/;

/** A code span that is a dotted path or an import. */
export function parseModule(span: string, column: number): Mention[] {
  const text =
    span.length > MAX_NAME_LENGTH || FILE_NAME.test(span) ? undefined : MODULE_PATH.exec(span)?.[0];
  return text
    ? [{ kind: 'module', setting: 'code', text, column, loose: true }]
    : parseImport(span, column, 'code');
}

/** The module and the names of `from shop.cart import add, Cart`. */
export function parseImport(line: string, column: number, setting: Setting): Mention[] {
  const [, lead = '', module, keyword = '', names = ''] = IMPORT.exec(line) ?? [];
  if (!module) return [];
  const base = { kind: 'module', setting, loose: true, use: 'import' } as const;
  const start = column + lead.length + module.length + keyword.length;
  return [
    { ...base, text: module, column: column + lead.length },
    ...Array.from(names.matchAll(/(?<=^|, ?)\w+/g), ({ 0: text, index }) => ({
      ...base,
      text,
      column: start + index,
      qualifier: module,
    })),
  ];
}

const NAMED_IMPORT = /^(\s*import (?:type )?(?:\w+, )?\{)([\w\s,]+)\} from ['"]([^'".][^'"]*)['"]/;

/** The names of `import { add, Cart } from '@/shop'`. A relative module is that of a file which the sample does not name. */
export function parseNamedImport(line: string): Mention[] {
  const [, lead = '', names = '', holder] = NAMED_IMPORT.exec(line) ?? [];
  return Array.from(names.matchAll(/(?<=(?:^|,)\s*(?:type )?)(?!type )\w+/g), ({ 0: text, index }) => ({
    kind: 'symbol',
    setting: 'sample',
    use: 'import',
    text,
    column: lead.length + index,
    holder,
  }));
}

const HUMPED_WORD = /(?<![\w./@#$<-])[A-Z][a-z]+(?:[A-Z][a-z]+)+(?![\w/>-]|\.\w)/g;

/** `CartService` with no backticks. So is a product's name written, so it takes more evidence. */
export const findHumpedWords = (prose: string): Mention[] =>
  Array.from(prose.matchAll(HUMPED_WORD), ({ 0: text, index: column }) => ({
    kind: 'symbol',
    setting: 'prose',
    loose: true,
    text,
    column,
  }));

const PLAIN_GLOB = /^[\w./*-]*\*[\w./*-]*\.\w+$/;

/** A code span that is one pattern of files, as `tests/*.spec.js` is. */
export const parseGlob = (span: string, column: number): Mention[] =>
  span.length <= MAX_NAME_LENGTH && PLAIN_GLOB.test(span) && /\w.*\.\w+$/.test(span)
    ? [{ kind: 'scope', setting: 'code', text: span, column, loose: true }]
    : [];
