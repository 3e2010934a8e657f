import { parseJsonObject } from '../../../base/text/json.ts';
import { asEntries, asStrings } from '../../../base/text/json-value.ts';
import { dirName, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';

interface Mapping {
  prefix: string;
  folder: string;
  /** PSR-0 keeps the prefix in the path, and reads `_` in a class name as a separator. */
  isPsr0: boolean;
}

export interface Composer {
  /** Where the PSR-4 and PSR-0 rules would look for a class, whether or not a file is there. */
  listPaths(className: string): { path: string; root: string }[];
  /** The required package that a namespace seems to belong to, or else the namespace's vendor. */
  findPackage(className: string): string;
}

const squash = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

function readMappings(autoload: unknown, base: string): Mapping[] {
  return asEntries(autoload)
    .filter(([standard]) => standard === 'psr-4' || standard === 'psr-0')
    .flatMap(([standard, rules]) =>
      asEntries(rules).flatMap(([prefix, folders]) =>
        asStrings([folders].flat()).flatMap((relative) => {
          const folder = joinPath(base, relative);
          return folder === undefined ? [] : [{ prefix, folder, isPsr0: standard === 'psr-0' }];
        }),
      ),
    );
}

function matchPackage(packages: readonly string[], className: string): string {
  const parts = className.split('\\').map(squash);
  const vendor = parts[0] === 'illuminate' ? ['illuminate', 'laravel'] : [parts[0]];
  const candidates = packages.filter((name) => name.split('/').some((half) => vendor.includes(squash(half))));
  const spelled = [parts.slice(1, 3).join(''), parts[1], parts[2], `${parts[1]}s`, parts[0], 'framework'];
  const named = spelled.flatMap((word) =>
    candidates.filter((name) => squash(name.split('/')[1] ?? '') === word),
  );
  return named[0] ?? (candidates.length === 1 ? candidates[0] : undefined) ?? parts[0] ?? className;
}

export function readComposer(tree: Tree): Composer {
  const mappings: Mapping[] = [];
  const packages = new Set<string>();
  for (const file of tree.named('composer.json')) {
    const manifest = parseJsonObject(tree.text(file)) ?? {};
    for (const suffix of ['', '-dev']) {
      mappings.push(...readMappings(manifest[`autoload${suffix}`], dirName(file)));
      for (const [name] of asEntries(manifest[`require${suffix}`]))
        if (name.includes('/')) packages.add(name);
    }
  }
  return {
    listPaths: (className) =>
      mappings.flatMap(({ prefix, folder, isPsr0 }) => {
        if (!className.startsWith(prefix)) return [];
        const name = isPsr0
          ? className.replace(/[^\\]+$/, (last) => last.replaceAll('_', '/'))
          : className.slice(prefix.length);
        return [{ path: joinPath(folder, `${name}.php`) ?? '', root: folder }];
      }),
    findPackage: (className) => matchPackage([...packages], className),
  };
}
