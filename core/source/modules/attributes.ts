import picomatch from 'picomatch';
import { baseName, dirName, isInside } from '../../base/text/path.ts';
import type { Tree } from '../snapshot/tree.ts';
import type { Role } from './types.ts';

const ROLES: Record<string, Role> = { vendored: 'vendored', generated: 'generated', documentation: 'docs' };
const ATTRIBUTE = /\s([-!]?)linguist-(vendored|generated|documentation)(?:=(\w+))?(?=\s|$)/g;
const NOTHING: ReadonlyMap<Role, boolean> = new Map();

interface Rule {
  matches(path: string): boolean;
  role: Role;
  /** Undefined takes back what an earlier line said. */
  isSet: boolean | undefined;
}

/** As git reads it: a pattern with no slash is a file name at any depth. */
function createMatcher(folder: string, pattern: string): (path: string) => boolean {
  const glob = pattern.replace(/^\//, '').replace(/[()|]/g, '\\$&') || '/';
  const test = picomatch(glob, { dot: true, nonegate: true, nobrace: true, noextglob: true });
  const start = folder ? folder.length + 1 : 0;
  const anchored = pattern.includes('/');
  return (path) => isInside(folder, path) && test(anchored ? path.slice(start) : baseName(path));
}

function parseRules(folder: string, line: string): Rule[] {
  const [, quoted, bare] = /^\s*(?:"([^"]+)"|([^\s#]\S*))/.exec(line.slice(0, 1000)) ?? [];
  const pattern = quoted ?? bare;
  if (!pattern) return [];
  // At the root, `*.js linguist-vendored` only keeps a language out of GitHub's statistics.
  const isOnLanguage = !folder && /^\*\.\w+$/.test(pattern);
  const attributes = [...line.matchAll(ATTRIBUTE)].filter(
    ([text]) => !(isOnLanguage && /^\slinguist-vendored(=true)?$/.test(text)),
  );
  return attributes.map(([, sign, name = '', value]) => ({
    matches: createMatcher(folder, pattern),
    role: ROLES[name] ?? 'docs',
    isSet: sign === '!' ? undefined : sign !== '-' && value !== 'false',
  }));
}

/** The roles that `linguist-` attributes give a path (true) or deny it (false). Deeper and later lines win. */
export function readAttributes(tree: Tree): (path: string) => ReadonlyMap<Role, boolean> {
  const shallowFirst = [...tree.named('.gitattributes')].sort((a, b) => a.length - b.length);
  const rules = shallowFirst.flatMap((file) =>
    (tree.text(file) ?? '').split('\n').flatMap((line) => parseRules(dirName(file), line)),
  );
  if (rules.length === 0) return () => NOTHING;
  return (path) => {
    const stated = new Map<Role, boolean>();
    for (const { matches, role, isSet } of rules) {
      if (!matches(path)) continue;
      if (isSet === undefined) stated.delete(role);
      else stated.set(role, isSet);
    }
    return stated;
  };
}
