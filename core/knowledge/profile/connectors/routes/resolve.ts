// Puts each handler's path together with the prefixes above it, which other files may give.

import { append } from '../../../../base/text/order.ts';
import type { Codebase, RepoFile } from '../../../../graph/types.ts';
import type { Handler, Mount, Owner, RoutePart } from './route.ts';

export interface Route {
  file: string;
  line: number;
  method?: string;
  path: string;
}

type Declared = ReadonlyMap<string, readonly RoutePart[]>;
/** `name` is the router meant, where the mounting file says. */
type Placed = Mount & { file: string; name?: string };

const MAX_DEPTH = 6;

const moduleStem = (path: string): string | undefined =>
  path
    .replace(/(\/(index|__init__))?\.\w+$/, '')
    .split('/')
    .at(-1);

/** The file that a mounted router was imported from, and its name there. */
function findOrigin(file: RepoFile | undefined, { child, specifier }: Mount): [string, string?] | undefined {
  const [local, member] = child.split('.');
  const isLocal = ({ name, as }: { name: string; as?: string }): boolean => (as ?? name) === local;
  const imported = file?.facts?.imports.find((own) => own.specifier === specifier || own.names.some(isLocal));
  if (!file || !imported) return undefined;
  const name = imported.names.find(isLocal)?.name;
  const declaring = file.uses.filter(({ symbol }) => symbol === name);
  if (declaring.length === 1 && declaring[0]) return [declaring[0].path, name];
  const links = file.links.filter(({ line }) => line === imported.line);
  const stems = [name, moduleStem(imported.specifier), imported.specifier.split('.').at(-1)];
  const link = links.length === 1 ? links[0] : links.find(({ to }) => stems.includes(moduleStem(to)));
  return link && [link.to, member ?? name];
}

function mountsByFile(declared: Declared, files: Codebase['files']): Map<string, Placed[]> {
  const mounts = new Map<string, Placed[]>();
  for (const [file, own] of declared) {
    for (const mount of own.filter((item) => item.type === 'mount')) {
      const [target, name] = findOrigin(files.get(file), mount) ?? [file, mount.child];
      const isKnown = target === file || declared.get(target)?.some((item) => ownerName(item) === name);
      append(mounts, target, { ...mount, file, name: isKnown ? name : undefined });
    }
  }
  return mounts;
}

const ownerName = (item: RoutePart): string =>
  item.type === 'handler' ? item.owner : item.type === 'mount' ? item.parent : item.name;

function withActionNames(path: string, { owner, action }: Handler): string {
  if (!action) return path;
  return path.replace(/\[controller\]/gi, owner.replace(/Controller$/, '')).replace(/\[action\]/gi, action);
}

export function resolveRoutes(declared: Declared, files: Codebase['files']): Route[] {
  const mounts = mountsByFile(declared, files);
  const keepOwners = (own: readonly RoutePart[] = []): Owner[] => own.filter((item) => item.type === 'owner');
  const classes = new Map(keepOwners([...declared.values()].flat()).map((owner) => [owner.name, owner]));

  const ownPrefix = (owner: Owner | undefined, depth = 0): string =>
    owner?.prefix ?? (owner?.base && depth < MAX_DEPTH ? ownPrefix(classes.get(owner.base), depth + 1) : '');

  const listPrefixes = (file: string, name: string, seen: readonly Placed[] = []): string[] => {
    const own = ownPrefix(keepOwners(declared.get(file)).find((owner) => owner.name === name));
    const above = (mounts.get(file) ?? [])
      .filter((mount) => (mount.name ?? name) === name && !seen.includes(mount) && seen.length < MAX_DEPTH)
      .flatMap((mount) =>
        listPrefixes(mount.file, mount.parent, [...seen, mount]).map((outer) => `${outer}/${mount.prefix}`),
      );
    return (above.length > 0 ? [...new Set(above)] : ['']).map((outer) => `${outer}/${own}`);
  };

  return [...declared].flatMap(([file, own]) =>
    own
      .filter((item) => item.type === 'handler')
      .flatMap((handler) => {
        const { owner, action, method, path, line } = handler;
        const prefixes = action && /^~?\//.test(path) ? [''] : listPrefixes(file, owner);
        const below = path.replace(/^~/, '');
        return prefixes.map((prefix) => ({
          file,
          line,
          method,
          path: withActionNames(`${prefix}/${below}`, handler),
        }));
      }),
  );
}
