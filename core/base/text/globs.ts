import picomatch from 'picomatch';
import { append } from './order.ts';

const WILDCARD = /[*?[{\\]/;
const BRACKETED_LITERAL = /\[([*?[\]{}\\])\]/g;

/** A glob that matches this path alone. Brackets do the escaping, since configs read `\` as `/`. */
export function escapeGlob(path: string): string {
  return path.replace(/[*?[{}\\]/g, '[$&]');
}

/** Picomatch gives parentheses, bars and quotes meanings that they lack in a shell pattern. */
function forPicomatch(glob: string): string {
  return glob.replace(/\\.|\[[*?[\]{}\\]\]|\[!?[^[\]/]+\]|\?|[()|"+@!]/gs, (token) => {
    // It also collapses a run of backslashes.
    if (token === '[\\]') return '\\x5c';
    if (token === '?' || token[0] === '\\') return token;
    if (token.length === 1) return `\\${token}`;
    return token.replace(BRACKETED_LITERAL, '\\$1').replace(/^\[!/, '[^');
  });
}

/** The usual glob has only stars. Searching for the parts between them cannot backtrack. */
function starMatcher(glob: string): (path: string) => boolean {
  const [first = '', ...middle] = glob.split('*');
  const last = middle.pop() ?? '';
  return (path) => {
    if (!path.startsWith(first) || !path.endsWith(last)) return false;
    let at = first.length;
    for (const part of middle) {
      const found = path.indexOf(part, at);
      if (found === -1) return false;
      at = found + part.length;
    }
    return at <= path.length - last.length;
  };
}

function compile(glob: string): (path: string) => boolean {
  if (!/[?[{\\]|\*\*\//.test(glob)) return starMatcher(glob);
  const options = { bash: true, dot: true, nonegate: true, noextglob: true, fastpaths: false, flags: 's' };
  try {
    const pattern = picomatch.makeRe(forPicomatch(glob), options);
    return (path) => pattern.test(path);
  } catch {
    return () => false;
  }
}

/** The folder, with its slash, that everything a glob matches is under. */
function fixedFolder(glob: string): string {
  return glob.slice(0, glob.lastIndexOf('/', glob.search(WILDCARD)) + 1);
}

/** Finds the values whose globs match a path. Only globs rooted in the path's folders are tried. */
export function globIndex<T>(entries: Iterable<readonly [glob: string, value: T]>): (path: string) => T[] {
  const literals = new Map<string, T[]>();
  const byFolder = new Map<string, { glob: string; value: T; test?: (path: string) => boolean }[]>();
  for (const [typed, value] of entries) {
    const glob = typed.replace(/^(\.\/)+/, '');
    append(literals, glob, value);
    if (WILDCARD.test(glob)) append(byFolder, fixedFolder(glob), { glob, value });
  }
  return (path) => {
    const found = [...(literals.get(path) ?? [])];
    if (byFolder.size === 0) return found;
    let end = 0;
    do {
      for (const entry of byFolder.get(path.slice(0, end)) ?? []) {
        entry.test ??= compile(entry.glob);
        if (entry.test(path)) found.push(entry.value);
      }
      end = path.indexOf('/', end) + 1;
    } while (end > 0);
    return found;
  };
}

/** Shell patterns in which `*` also crosses `/` and matches dot files. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const matching = globIndex(globs.map((glob) => [glob, true] as const));
  return (path) => matching(path).length > 0;
}
