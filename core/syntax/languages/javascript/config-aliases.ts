// A bundler's config is a program. Only what it states literally is read, and nothing is run.
import { baseName } from '../../../base/text/path.ts';
import { textQuery } from '../../../source/snapshot/tree.ts';
import { scan } from './scanner.ts';
import { readString, spells, splitList, type Token, textAt, tokenAt } from './tokens.ts';

/** A specifier and a path from the config's folder. Each may hold one `*`. */
export type Alias = [pattern: string, target: string];

type Tokens = readonly Token[];

const TABLE_KEY = /^(?:alias|resolveAlias|moduleNameMapper|_moduleAliases|extraNodeModules)$/;
const MAY_ALIAS = /alias|moduleNameMapper|extraNodeModules|srcDir/i;
const OWN_FOLDER = /^(?:__dirname|dirname|cwd)$/;
const STARTS_STATEMENT = /^(?:const|let|var|export|import|module|function|return|config|if)$/;
const MAX_DEPTH = 4;

const readKey = (tokens: Tokens, at: number): string => readString(tokens, at) ?? textAt(tokens, at);

function findValueEnd(tokens: Tokens, from: number): number {
  let at = from;
  for (; at < tokens.length; at++) {
    const { text, partner } = tokenAt(tokens, at);
    if (text === ',' || text === ';' || (partner !== -1 && partner < at)) break;
    if (at > from && STARTS_STATEMENT.test(text) && textAt(tokens, at - 1) !== '.') break;
    at = Math.max(at, partner);
  }
  return at;
}

/** The name that a regex such as `^@/(.*)$` matches, as a pattern; nothing for any other regex. */
function parseRegex(regex: string): string | undefined {
  const [, prefix, group, end] = /^\^((?:[\w@~#/-]|\\\W)+)(\(\.[*+]\))?(\$?)$/.exec(regex) ?? [];
  return prefix && prefix.replaceAll('\\', '') + (group || !end ? '*' : '');
}

function expandAlias(name: string, target: string): Alias[] {
  if (name.startsWith('^') || target.includes('$1')) {
    const pattern = parseRegex(name.replace(/^\^?/, '^'));
    if (!pattern) return [];
    const isOpen = pattern.endsWith('*') && !target.includes('$1');
    return [[pattern, isOpen ? `${target}${pattern.endsWith('/*') ? '/' : ''}*` : target.replace('$1', '*')]];
  }
  if (name.includes('*')) return [[name, target]];
  // In webpack, a final `$` asks for an exact match.
  if (/.\$$/.test(name)) return [[name.slice(0, -1), target]];
  const stem = name.replace(/\/$/, '');
  return [
    [stem, target],
    [`${stem}/*`, `${target}/*`],
  ];
}

class ConfigReader {
  private readonly tokens: Tokens;
  /** Where each constant's value starts. */
  private readonly constants = new Map<string, number>();

  constructor(text: string) {
    const { tokens } = scan(text, false);
    this.tokens = tokens;
    tokens.forEach((token, at) => {
      if (token.text === 'const' && textAt(tokens, at + 2) === '=')
        this.constants.set(textAt(tokens, at + 1), at + 3);
    });
  }

  /** The strings of an expression such as `path.resolve(root, 'src')`, which in order make its path. */
  private readParts(from: number, depth: number): string[] | undefined {
    const { tokens } = this;
    const parts: string[] = [];
    for (let at = from, end = Math.min(findValueEnd(tokens, from), from + 60); at < end; at++) {
      const { kind, text } = tokenAt(tokens, at);
      if (text === '?' || text === '=>') return undefined;
      const isBare = textAt(tokens, at - 1) !== '.' && !/^[.(]$/.test(textAt(tokens, at + 1));
      const value = isBare && depth < MAX_DEPTH ? this.constants.get(text) : undefined;
      if (kind === 'string') parts.push(text.slice(1, -1).replace('<rootDir>', '.'));
      else if (kind === 'literal' && /^[`}]/.test(text)) parts.push(text.replace(/^.|`$|\$\{$/g, ''));
      else if (OWN_FOLDER.test(text)) parts.push('.');
      else if (value !== undefined) parts.push(...(this.readParts(value, depth + 1) ?? []));
    }
    return parts;
  }

  private readAlias(name: string | undefined, value: number): Alias[] {
    const first = textAt(this.tokens, value) === '[' ? value + 1 : value;
    const parts = this.readParts(first, 0);
    return name && parts?.length ? expandAlias(name, parts.join('/')) : [];
  }

  private findField(open: number, key: string): number | undefined {
    const field = splitList(this.tokens, open).find((at) => readKey(this.tokens, at) === key);
    return field && field + 2;
  }

  /** `{ '@': … }`, or Vite's and Rollup's `[{ find, replacement }]`. */
  private readTable(open: number, depth = 0): Alias[] {
    const { tokens } = this;
    const text = textAt(tokens, open);
    const constant = this.constants.get(text);
    if (depth > MAX_DEPTH) return [];
    if (constant !== undefined) return this.readTable(constant, depth + 1);
    if (text !== '{' && text !== '[') return [];
    return splitList(tokens, open).flatMap((at) => {
      if (textAt(tokens, at) === '...') return this.readTable(at + 1, depth + 1);
      if (textAt(tokens, at) === 'entries') return this.readTable(at + 2, depth + 1);
      if (textAt(tokens, at + 1) === ':')
        return this.readAlias(readKey(tokens, at).replaceAll('\\\\', '\\'), at + 2);
      const [find, replacement] = ['find', 'replacement'].map((key) => this.findField(at, key));
      if (!find || !replacement) return [];
      return this.readAlias(
        readString(tokens, find) ?? /^\/(\^.*)\/$/.exec(textAt(tokens, find))?.[1],
        replacement,
      );
    });
  }

  /** What follows the word `alias`: a table, an assignment, or webpack-chain's `.set(…)` calls. */
  private readSetting(at: number): Alias[] {
    const { tokens } = this;
    const next = textAt(tokens, at + 1);
    if (/^[:=(]$/.test(next)) return this.readTable(at + 2);
    if (next === '[' && textAt(tokens, at + 4) === '=')
      return this.readAlias(readString(tokens, at + 2), at + 5);
    if (next === '.' && textAt(tokens, at + 3) === '=') return this.readAlias(textAt(tokens, at + 2), at + 4);
    if (next === ',') return this.readTable(at + 2);
    const aliases: Alias[] = [];
    for (
      let end = at;
      end >= at && spells(tokens, end + 1, ['.', 'set', '(']);
      end = tokenAt(tokens, end + 3).partner
    )
      aliases.push(...this.readAlias(readString(tokens, end + 4), end + 6));
    return aliases;
  }

  read(tableKey: RegExp): Alias[] {
    return this.tokens.flatMap((_, at) =>
      tableKey.test(readKey(this.tokens, at)) ? this.readSetting(at) : [],
    );
  }

  readSourceFolder(): Alias[] {
    const key = this.tokens.findIndex((_, at) => spells(this.tokens, at, ['srcDir', ':']));
    return key === -1 ? [] : ['~', '@'].flatMap((name) => this.readAlias(name, key + 2));
  }
}

/** Nuxt writes these into a tsconfig that git does not hold. */
const NUXT_ALIASES = Object.entries({ '~~': '.', '@@': '.', '#shared': 'shared', '#server': 'server' });

export const readAliases = textQuery('bundlerAliases', (text, path): Alias[] => {
  const name = baseName(path);
  if (name.startsWith('deno.')) return new ConfigReader(text).read(/^imports$/);
  const reader = MAY_ALIAS.test(text) ? new ConfigReader(text) : undefined;
  const stated = reader?.read(TABLE_KEY) ?? [];
  if (!name.startsWith('nuxt.')) return stated;
  const usual = NUXT_ALIASES.flatMap(([alias, folder]) => expandAlias(alias, folder));
  return [...usual, ...(reader?.readSourceFolder() ?? []), ...stated];
});
