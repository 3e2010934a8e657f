import { memoize } from '../../base/memo.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { append, byText } from '../../base/text/order.ts';
import type { Config } from '../authored/config.ts';
import { type FolderFiles, perFolder } from '../snapshot/by-folder.ts';
import { createRouter } from './routing.ts';

/** The files of each listed module, and the rest that may not stay unmapped. */
export interface Division {
  owned: Map<string, string[]>;
  remaining: readonly FolderFiles[];
}

const getRules = memoize(({ modules, unmapped }: Config) => ({
  route: createRouter(modules),
  isAllowed: globMatcher(unmapped.allowedGlobs ?? []),
}));

const divideFolder = perFolder((files, config: Config) => {
  const { route, isAllowed } = getRules(config);
  const owned = new Map<string, string[]>();
  const remaining: string[] = [];
  for (const path of files) {
    const owners = route(path);
    for (const name of owners) append(owned, name, path);
    if (owners.length === 0 && !isAllowed(path)) remaining.push(path);
  }
  return { owned, remaining };
});

export function divide(lists: readonly FolderFiles[], config: Config): Division {
  const owned = new Map<string, string[]>();
  if (config.modules.length === 0 && !config.unmapped.allowedGlobs?.length)
    return { owned, remaining: lists };
  const parts = lists.map(divideFolder(config));
  for (const part of parts)
    for (const [name, paths] of part.owned) for (const path of paths) append(owned, name, path);
  const remaining = parts.map((part) => part.remaining).filter(({ length }) => length > 0);
  return { owned, remaining: remaining.sort((a, b) => byText(a[0] as string, b[0] as string)) };
}
