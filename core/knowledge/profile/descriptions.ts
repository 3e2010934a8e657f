import { query } from '../../base/query/query.ts';
import { groupBy, ranked } from '../../base/text/order.ts';
import { commonFolder } from '../../base/text/path.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import { getProfile } from './read.ts';
import { pathsMatchingAny } from './regex.ts';

/**
 * The profile's descriptions, by the name of the ctxd module that each is about. The two divide a
 * repository in their own ways, so a description goes to the module at the top of its files, or else to
 * the one that holds most of them, and only if they are most of that module.
 */
const describedModules = query(FRAME, 'describedModules', ({ authored, tree, map }): [string, string][] => {
  const described = getProfile(authored)?.modules?.filter(({ description }) => description?.trim()) ?? [];
  if (described.length === 0) return [];
  const joinOwners = (path: string): string => map.findOwners(path).join();
  const owned = groupBy(tree.paths, joinOwners);
  const claims = described.flatMap(({ name, pathRegex, description = '' }) => {
    const paths = pathsMatchingAny([pathRegex], tree.paths);
    const shares = groupBy(paths, joinOwners);
    const top = commonFolder(paths);
    const module =
      map.modules.find((spec) => spec.folder === top && shares.has(spec.name))?.name ??
      [...shares].find(([, own]) => own.length * 2 > paths.length)?.[0];
    const isMostOfIt = module && (shares.get(module)?.length ?? 0) * 2 > (owned.get(module)?.length ?? 0);
    return isMostOfIt ? [{ name, module, description, size: paths.length }] : [];
  });
  // Where two descriptions claim one module, the narrower comes last and wins.
  const broadestFirst = ranked(
    claims,
    ({ size }) => size,
    ({ name }) => name,
  );
  return broadestFirst.map(({ module, description }) => [module, description]);
});

export const describeInProfile = (frame: Frame, module: string): string | undefined =>
  describedModules(frame).findLast(([name]) => name === module)?.[1];
