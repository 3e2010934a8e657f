import { code, plain, plural, pointer } from '../../base/text/markdown.ts';
import type { Dependent, RepoFile } from '../../graph/types.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { type Finding, fileSymbols } from './finding.ts';
import { isPublicFile } from './public-api.ts';

/** A method forwards to meet an interface, and `pattern.test(x)` gives a name to a value: both do a job. */
function isIdle({ kind, parent, name, forwardsTo, decorators }: CodeSymbol): boolean {
  if (!forwardsTo || kind !== 'function' || parent || decorators?.length || forwardsTo === name) return false;
  return /^[a-z_$][\w$]*$/.test(forwardsTo);
}

export function passThroughWrappers(
  file: RepoFile,
  dependents: readonly Dependent[],
  frame: Frame,
): Finding[] {
  const { path, role } = file;
  if (role !== 'source') return [];
  return fileSymbols(file)
    .filter(isIdle)
    .flatMap((symbol) => {
      const isApi =
        isPublicFile(file, frame) || dependents.some(({ reexports }) => reexports.includes(symbol.name));
      if (symbol.exported && isApi) return [];
      const users = dependents.filter(({ symbols }) => symbols.includes(symbol.name)).length;
      const render: Finding['render'] = () => ({
        text: `- ${code(symbol.name)} ${pointer(path, symbol.line, symbol.endLine)} only calls ${plain(symbol.forwardsTo ?? '')}${users > 0 ? `; used by ${plural(users, 'other file')}` : ''}.`,
        cites: [path],
      });
      // The fewer its users, the cheaper it is to remove.
      return [{ score: -users, key: `${path}\0${symbol.line}`, render }];
    });
}
